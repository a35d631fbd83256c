// Changed cells, from the first keystroke until the server has them. They outlive the page in the browser's storage.

const BATCH = 500;
const LONGEST_WAIT_MS = 15000;

export class Edits extends EventTarget {
  // By cell key: { text, seen, label, state, message, theirs }. `state` is typing, waiting, refused or conflict.
  all = new Map();
  // Why the last request failed: "signed-out" or "unreachable".
  failure = "";
  #sending = null;
  #retry;
  #failures = 0;

  constructor(url, prefix) {
    super();
    this.url = url;
    this.prefix = prefix;
  }

  restore() {
    for (const name of Object.keys(storage() ?? {}).filter((name) => name.startsWith(this.prefix))) {
      this.all.set(name.slice(this.prefix.length), { ...JSON.parse(storage()[name]), state: "waiting" });
    }
  }

  in(...states) {
    return [...this.all].filter(([, edit]) => states.includes(edit.state));
  }

  // `fresh` gives `seen` and `label` for a cell that has no edit yet.
  set(key, changes, fresh = {}) {
    const edit = { ...fresh, ...this.all.get(key), ...changes };
    this.all.set(key, edit);
    try {
      storage().setItem(this.prefix + key, JSON.stringify({ text: edit.text, seen: edit.seen, label: edit.label }));
    } catch {
      // With storage full or switched off, the warning on leaving the page still stands.
    }
  }

  drop(key) {
    this.all.delete(key);
    storage()?.removeItem(this.prefix + key);
  }

  // Resolves when nothing is left to send, or a request has failed. One request runs at a time.
  send() {
    clearTimeout(this.#retry);
    this.#sending ??= this.#sendAll().finally(() => {
      this.#sending = null;
      this.dispatchEvent(new Event("change"));
    });
    this.dispatchEvent(new Event("change"));
    return this.#sending;
  }

  async #sendAll() {
    // Lets a paste set all of its cells first.
    await null;
    for (let batch; (batch = this.in("waiting").slice(0, BATCH)).length; ) {
      const sent = batch.map(([key, { text, seen }]) => ({ key, text, seen }));
      // If the answer is lost, the server may hold what was sent; that must not look like someone else's.
      for (const { key, text, seen } of sent) this.set(key, { seen: [...new Set([...seen, text.replaceAll(",", "")])] });
      const answer = await this.#post(sent);
      if (!answer) {
        this.#retry = setTimeout(() => this.send(), Math.min(1000 * 2 ** this.#failures++, LONGEST_WAIT_MS));
        return;
      }
      this.#failures = 0;
      for (const each of sent) this.#settle(each, answer.saved[each.key]);
      this.dispatchEvent(new CustomEvent("answer", { detail: answer }));
    }
    this.failure = "";
  }

  async #post(edits) {
    this.failure &&= "unreachable";
    try {
      const response = await fetch(this.url, {
        method: "POST",
        // Read each time: signing in again in another tab changes it.
        headers: { "X-CSRFToken": document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? "" },
        body: JSON.stringify({ edits }),
        redirect: "manual",
        signal: AbortSignal.timeout(30000),
      });
      if (response.ok) return await response.json();
      this.failure = response.type === "opaqueredirect" || response.status === 403 ? "signed-out" : "unreachable";
    } catch {
      this.failure = "unreachable";
    }
    return null;
  }

  #settle({ key, text, seen }, result) {
    const edit = this.all.get(key);
    if (!edit) return;
    const isRetyped = edit.text !== text;
    if (result.status === "conflict") this.set(key, { seen, state: "conflict", message: result.message, theirs: result.text });
    else if (result.status === "refused") this.set(key, isRetyped ? { seen } : { seen, state: "refused", message: result.message });
    else if (isRetyped) this.set(key, { seen: [result.text] });
    else this.drop(key);
  }
}

function storage() {
  try {
    return localStorage;
  } catch {
    return null;
  }
}
