"""A file for each musical topic, with its rows of the table and their actions."""
