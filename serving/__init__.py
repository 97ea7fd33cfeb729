"""Starting a server: its environment, its checks, its warm-up, and gunicorn or waitress."""
