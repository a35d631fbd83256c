"""Serves the demo with the given command, and fetches a page, its stylesheets and a PDF."""

import re
import subprocess
import sys
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener


def find(pattern: str, text: str) -> list[str]:
    return re.findall(pattern, text) or sys.exit(f"Nothing matches {pattern} in:\n{text}")


def visit(home: str, password: str) -> None:
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def get(path: str, **form: str) -> bytes:
        with browser.open(urljoin(home, path), urlencode(form).encode() or None, timeout=120) as response:
            return bytes(response.read())

    token = find(r'name="csrfmiddlewaretoken" value="(\w+)"', get("/sign-in/").decode())[0]
    page = get("/sign-in/", csrfmiddlewaretoken=token, username="preparer", password=password).decode()
    page = get(find(r'href="(/facilities/\d+/)"', page)[0]).decode()
    for stylesheet in find(r'href="([^"]+\.css)"', page):
        find(r"\{[^}]*color", get(stylesheet).decode())
    if not get(find(r'href="([^"]+report\.pdf)"', page)[0]).startswith(b"%PDF-"):
        sys.exit("The report is not a PDF.")


def main(command: str) -> None:
    with subprocess.Popen(
        [command, "serve", "--demo", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            printed = ""
            for line in server.stdout or ():
                printed += line
                if "Ctrl+C" in line:
                    break
            visit(find(r"http://\S+", printed)[0], find(r"password +(\S+)", printed)[0])
        finally:
            server.terminate()
    print("The installed package serves a page, its stylesheets and a PDF.")


if __name__ == "__main__":
    main(sys.argv[1])
