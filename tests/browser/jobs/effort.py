"""Counts what a job asks of its people, for the table in docs/development.md."""

_LISTEN = """
addEventListener("input", ({ target }) => {
  noteField(`${performance.timeOrigin} ${target.id || target.dataset.key || target.name}`);
}, true);
"""


class Effort:
    def __init__(self):
        self.pages, self.fields = [], set()

    def watch(self, context):
        context.expose_function("noteField", lambda key: self.fields.add(key))
        context.add_init_script(_LISTEN)
        context.on("response", self._note_page)

    def _note_page(self, response):
        is_page = "text/html" in response.headers.get("content-type", "")
        if is_page and response.request.is_navigation_request() and not 300 <= response.status < 400:
            self.pages.append(response.url)

    def start_over(self):
        self.pages, self.fields = [], set()

    def assert_was(self, *, pages, fields):
        assert (len(self.pages), len(self.fields)) == (pages, fields), (self.pages, self.fields)
        self.start_over()
