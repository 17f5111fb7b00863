"""A complete sign-in set-up."""

COOKIES = {"redirect_uri": "http://127.0.0.1/oauth2callback", "cookie_secret": "c" * 32}
PROVIDER = {
    "client_id": "app",
    "client_secret": "hunter2",
    "server_metadata_url": "http://127.0.0.1/metadata",
}
AUTH = COOKIES | PROVIDER
