"""Gives plain `gunicorn app:server` the settings of `pensionlab serve`. Flags override them."""

from serving.web import gunicorn_settings

globals().update(gunicorn_settings("127.0.0.1", port=None))
