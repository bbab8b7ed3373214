"""What mugene, being a programming language, runs on: values, nodes and their linker."""
