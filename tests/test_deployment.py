"""The Dockerfile and the hosting guide, tried without a container engine."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import urllib.error
import urllib.request

import pytest

from recruit_core.locations import APP_ROOT
from recruit_core.ui.deployment import SETTINGS
from recruit_core.ui.hosting.sign_in import read_sign_in
from tests.servers import find_program, free_port, serving

GUIDE = (APP_ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
NGINX = find_program("nginx")
COMPOSE = find_program("docker-compose")

OPENS_THE_HOME_PAGE = """
import pathlib, recruit_core
from streamlit.testing.v1 import AppTest
assert pathlib.Path(recruit_core.__file__).is_relative_to(pathlib.Path.cwd())
app = AppTest.from_file(pathlib.Path("app.py").resolve(), default_timeout=120).run()
assert not app.exception and not app.error and "offers" in app.header[0].value
"""


def instructions(name):
    return re.findall(rf"^{name} (.+)$", (APP_ROOT / "Dockerfile").read_text(), re.MULTILINE)


def command(text):
    program, *arguments = json.loads(text)
    assert program == "python"
    return [sys.executable, *arguments]


def copy_as_the_image_does(tmp_path):
    let_in = (APP_ROOT / ".dockerignore").read_text().splitlines()
    for source, target in map(str.split, instructions("COPY")):
        assert f"!{source}" in let_in
        (tmp_path / target).mkdir(exist_ok=True)
        if (APP_ROOT / source).is_dir():
            shutil.copytree(APP_ROOT / source, tmp_path / target, dirs_exist_ok=True)
        else:
            shutil.copy(APP_ROOT / source, tmp_path / target)


@pytest.mark.skipif(os.name != "posix", reason="Files have no modes here.")
def test_the_image_of_a_clone_made_under_a_strict_umask_can_be_read_by_its_user(tmp_path):
    copy_as_the_image_does(tmp_path)
    files = list(tmp_path.rglob("*"))
    for file in files:
        file.chmod(file.stat().st_mode & ~0o027)
    after_copying = (APP_ROOT / "Dockerfile").read_text().rpartition("\nCOPY ")[2].partition("\nUSER ")[0]
    for step in re.findall("^RUN (.+)$", after_copying, re.MULTILINE):
        subprocess.run(step, shell=True, cwd=tmp_path, check=True)
    needed = {file: 0o005 if file.is_dir() else 0o004 for file in files}
    assert not [file for file, mode in needed.items() if file.stat().st_mode & mode != mode]


@pytest.mark.skipif(os.name != "posix", reason="The guide's commands are for a Unix shell.")
def test_the_guides_first_steps_let_the_apps_user_into_the_mounted_folder_and_keep_the_password_private(tmp_path):
    (tmp_path / ".streamlit").mkdir(mode=0o750)
    steps = re.search(r"```sh\n(.+?)```", GUIDE, re.DOTALL)[1]
    subprocess.run(["sh", "-ec", f"docker() {{ :; }}; {steps}"], cwd=tmp_path, check=True)
    assert [(tmp_path / name).stat().st_mode & 0o007 for name in (".streamlit", ".env")] == [0o001, 0]


def composed(folder, *lines):
    """The app's service as Compose understands it, with these lines in .env."""
    shutil.copy(APP_ROOT / "compose.yaml", folder)
    (folder / ".env").write_text("\n".join(["POSTGRES_PASSWORD=hunter2", *lines]))
    outside = {name: value for name, value in os.environ.items() if not name.startswith("RECRUIT_")}
    done = subprocess.run([COMPOSE, "config", "--format=json"], cwd=folder, env=outside, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["services"]["app"]


@pytest.mark.skipif(not COMPOSE, reason="docker-compose is not installed.")
def test_every_variable_in_the_guide_reaches_the_app_under_compose(tmp_path):
    given = {name: str(number) for number, name in enumerate(re.findall(r"^\| `(RECRUIT_\w+)`", GUIDE, re.MULTILINE))}
    assert len(given) > len(SETTINGS)
    assert given.items() <= composed(tmp_path, *map("=".join, given.items()))["environment"].items()


@pytest.mark.skipif(not COMPOSE, reason="docker-compose is not installed.")
def test_under_compose_the_clones_secrets_count_wherever_no_variable_is_set(tmp_path):
    service = composed(tmp_path)
    (mount,) = service["volumes"]
    assert not mount["target"].startswith("/app")
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "secrets.toml").write_text("[recruit]\nkeep_hours = 5")
    inside = {name: value.replace(mount["target"], mount["source"]) for name, value in service["environment"].items()}
    read = "from recruit_core.ui.deployment import *; print(*map(setting, ['keep_hours', 'allow', 'database_url']))"
    # Only Streamlit's own command reads its variables.
    start = f"import streamlit.web.bootstrap as b, streamlit.web.cli as c; b.run = lambda *_: exec({read!r}); c.main()"
    done = subprocess.run(
        [sys.executable, "-c", start, "run", "app.py", "--server.headless=true", "--server.address=127.0.0.1"],
        cwd=APP_ROOT,
        env=os.environ | inside,
        capture_output=True,
        text=True,
    )
    assert done.stdout.split() == ["5", "None", "postgresql://recruit:hunter2@database/recruit"], done.stderr


@pytest.mark.skipif(os.name != "posix", reason="The guide's commands are for a Unix shell.")
def test_the_guides_backup_is_private_and_outside_the_clone(tmp_path):
    (clone := tmp_path / "clone").mkdir()
    backup = re.search(r"^\| Back up \| `(.+?)`", GUIDE, re.MULTILINE)[1]
    shell = f"umask 022; docker() {{ echo every roster; }}; {backup}"
    subprocess.run(["sh", "-c", shell], cwd=clone, env=os.environ | {"HOME": str(tmp_path)}, check=True)
    (file,) = tmp_path.rglob("*.sql")
    assert (file.parent, file.stat().st_mode & 0o077, file.read_text()) == (tmp_path, 0, "every roster\n")
    assert "/*.sql" in (APP_ROOT / ".gitignore").read_text().splitlines()


@pytest.mark.slow
def test_what_the_image_holds_is_enough_to_start_and_report_health(tmp_path):
    copy_as_the_image_does(tmp_path)
    port = free_port()
    env = dict(line.split("=") for line in instructions("ENV"))
    env |= {"STREAMLIT_SERVER_ADDRESS": "127.0.0.1", "STREAMLIT_SERVER_PORT": str(port)}
    env["RECRUIT_DATA_DIR"] = str(tmp_path / "data")

    def run(arguments):
        return subprocess.run(arguments, cwd=tmp_path, env=os.environ | env, capture_output=True, text=True)

    health_check = command(instructions("HEALTHCHECK CMD")[0])
    with serving(command(instructions("CMD")[0]), port, tmp_path, env):
        assert run(health_check).returncode == 0
    home = run([sys.executable, "-c", OPENS_THE_HOME_PAGE])
    assert home.returncode == 0, home.stderr


def test_the_guides_sign_in_example_works_once_it_has_a_cookie_secret():
    secrets = tomllib.loads(re.findall(r"```toml\n(.+?)```", GUIDE, re.DOTALL)[-1])
    secrets["auth"]["cookie_secret"] = "0" * 64
    sign_in = read_sign_in(secrets, secrets["recruit"]["allow"])
    assert not sign_in.refusal({"email": "dean@uni.example", "email_verified": True})


def test_the_guide_lists_exactly_the_settings():
    listed = re.findall(r"^\| `(RECRUIT_\w+)` \| `(\w+)` \|", GUIDE, re.MULTILINE)
    assert sorted(listed) == sorted((f"RECRUIT_{name.upper()}", name) for name in SETTINGS)


@pytest.mark.skipif(not NGINX, reason="nginx is not installed.")
@pytest.mark.parametrize("as_in_the_guide", [True, False])
def test_the_guides_nginx_logs_no_token_even_when_the_app_is_down(tmp_path, as_in_the_guide):
    port, block = free_port(), re.search(r"```nginx\n(.+?)```", GUIDE, re.DOTALL)[1].replace("8501", str(free_port()))
    block = block if as_in_the_guide else re.sub("error_log .*", "", block)
    folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (tmp_path / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; error_log error.log; events {} "
        f"http {{ access_log access.log; {folders} server {{ listen 127.0.0.1:{port};\n{block} }} }}"
    )
    with serving([NGINX, "-p", str(tmp_path), "-c", "nginx.conf", "-e", "error.log"], port, tmp_path, {}) as url:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with pytest.raises(urllib.error.HTTPError, match="502"):
            direct.open(f"{url}/?share=c0ffee")
    assert any("c0ffee" in log.read_text() for log in tmp_path.glob("*.log")) is not as_in_the_guide
