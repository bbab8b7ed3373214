"""Safe writes, watching, optional packages, and all that differs between platforms. Private."""
