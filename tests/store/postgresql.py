"""A throwaway PostgreSQL server on this computer."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa

from tests.servers import find_program, free_port, serving


def find_postgresql():
    """The folder that holds initdb and pg_ctl, or None."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return Path(found).resolve().parent if found else None


@contextmanager
def postgresql_server():
    """Yield the URL of an empty server, and remove it afterwards."""
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.name == "posix" and os.geteuid() == 0 else None
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [find_postgresql() / program, "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "--auth=trust", "--username=recruit", "--no-sync", "--no-locale", "--encoding=UTF8")
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
        run("pg_ctl", "-l", "log", "-o", options, "-w", "start")
        try:
            yield f"postgresql://recruit@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "-m", "immediate", "-w", "stop")


@contextmanager
def pgbouncer(url, folder):
    """Yield the URL of a pooler that hands every transaction to one and the same server connection."""
    server, port = sa.make_url(url), free_port()
    login = f"user={server.username}" + f" password={server.password}" * bool(server.password)
    (folder / "pgbouncer.ini").write_text(
        f"[databases]\npooled = host={server.host} port={server.port or 5432} dbname={server.database} {login}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
        "pool_mode = transaction\ndefault_pool_size = 1\n" + "user = nobody\n" * (os.geteuid() == 0)
    )
    with serving([find_program("pgbouncer"), "pgbouncer.ini"], port, folder, {}):
        yield f"postgresql://{server.username}@127.0.0.1:{port}/pooled"
