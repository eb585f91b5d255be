// Checks answers, opens hints, swaps variants and keeps progress.

const SMALLEST_FIT = 0.78; // a wide equation shrinks this far, and scrolls if that is not enough
const ADVICE = {
  empty: "Type a number first.",
  unreadable: "That is not a number this page can read. Write it like 12.5, 12,5 or 1.25e3.",
  sign: "The size is right, so look at the sign.",
  scale: "The figures are right, but not the power of ten. Look at your units.",
  time: "That looks like a mix-up of seconds, minutes and hours.",
  thermometer: "That looks like a mix-up of kelvin and degrees Celsius.",
  wrong: "Go over your working, or take a hint.",
};

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// Each problem has its own key, so two tabs can work on different problems of a set.
const storage = {
  key: (id) => `heatexam:${document.body.dataset.set}:${id}`,
  read(id) {
    try {
      return JSON.parse(localStorage.getItem(this.key(id)));
    } catch (error) {
      if (!(error instanceof SyntaxError)) this.warn();
      return null;
    }
  },
  write(id, value) {
    try {
      if (value) localStorage.setItem(this.key(id), JSON.stringify(value));
      else localStorage.removeItem(this.key(id));
    } catch {
      this.warn();
    }
  },
  warn() {
    document.getElementById("unsaved").hidden = false;
  },
};

// Each kind of answer reads and fills its controls, and gives a verdict: a tone, a headline, and text or nodes.
const KINDS = {
  number: {
    read: (field) => field.querySelector("input").value,
    fill: (field, text) => (field.querySelector("input").value = text),
    verdict(field, text) {
      const rule = JSON.parse(field.dataset.rule);
      const { outcome, value, slips, isAmbiguous } = judge(text, rule);
      const copy = (template) => template.content.cloneNode(true);
      const reading = isAmbiguous ? ` Yours was read as ${value}.` : "";
      if (outcome === "right") return ["right", "Right.", "The solution has ", copy(field.querySelector(".key")), ".", reading];
      if (outcome === "slip") {
        const causes = slips.flatMap((index, i) => [i ? ", or if you " : "", copy(all(".slip", field)[index])]);
        return ["slip", "A common slip.", "You would get that number if you ", ...causes, ".", reading];
      }
      if (outcome === "unit") {
        return ["note", "Not checked.", rule.unit ? `Give the answer in ${rule.unit}.` : "Give a pure number, with no unit."];
      }
      return value === undefined ? ["note", "Not checked.", ADVICE[outcome]] : ["wrong", "Not yet.", ADVICE[outcome], reading];
    },
  },
  choice: {
    read: (field) => field.querySelector(":checked")?.value ?? "",
    fill: (field, text) => all("input", field).forEach((input) => (input.checked = input.value === text)),
    verdict(field, text) {
      if (!text) return ["note", "Not checked.", "Choose an option first."];
      return text === field.dataset.right ? ["right", "Right."] : ["wrong", "Not yet.", ADVICE.wrong];
    },
  },
  lettered: {
    read: (field) => all(":checked", field).map((input) => input.value).join(", "),
    fill: (field, text) => all("input", field).forEach((input) => (input.checked = text.includes(input.value))),
    verdict(field, text) {
      if (!text) return ["note", "Not checked.", "Choose an option first."];
      if (text === field.dataset.right) return ["right", "Right."];
      const wrong = text.split(", ").find((letter) => !field.dataset.right.includes(letter));
      if (!wrong) return ["wrong", "Not yet.", "What you chose is right, but more applies."];
      const fault = field.querySelector(`[data-not="${wrong}"]`)?.content.cloneNode(true);
      return ["wrong", `Not ${wrong}.`, fault ?? "Think again, or take a hint."];
    },
  },
  derivation: {
    read: (field) => (field.querySelector("input").checked ? "agrees" : ""),
    fill: (field, text) => (field.querySelector("input").checked = Boolean(text)),
    verdict: (field, text) => (text ? ["right", "Done.", "You checked this one yourself."] : []),
  },
};

class Problem {
  constructor(article, link) {
    this.article = article;
    this.link = link;
    this.body = article.querySelector(".variant");
    this.count = Number(article.dataset.variants);
    this.first = this.body.innerHTML;
    this.image = this.body.querySelector("img")?.src;
    this.showing = 0;
    // `work` is flat: "2:typed:Bi", "2:checked:Bi" and "2:steps:0" belong to the third variant.
    const saved = storage.read(article.id);
    const isKnown = Number.isInteger(saved?.variant) && saved.variant >= 0 && saved.variant < this.count;
    this.state = { variant: isKnown ? saved.variant : 0, work: { ...saved?.work } };

    article.addEventListener("keydown", ({ target, key, isComposing }) => {
      if (key === "Enter" && !isComposing && target.matches("input")) this.respond(target.closest(".answer"), true);
    });
    article.addEventListener("input", ({ target }) => this.respond(target.closest(".answer"), target.matches("[data-kind=derivation] *")));
    article.addEventListener("click", ({ target }) => this.press(target.closest("button")));
  }

  get isSolved() {
    return Array.from({ length: this.count }).some((_, variant) => this.state.work[`${variant}:done:`]);
  }

  recall(what, name) {
    return this.state.work[`${this.showing}:${what}:${name}`];
  }

  keep(what, name, value) {
    this.state.work[`${this.showing}:${what}:${name}`] = value;
  }

  save() {
    storage.write(this.article.id, this.state);
    this.showStanding();
    showTally();
  }

  async show(variant) {
    const which = this.article.querySelector(".which");
    let note = "";
    if (variant !== this.showing) {
      try {
        this.body.innerHTML = variant ? (await this.others())[variant - 1] : this.first;
        all("img", this.body).forEach((image) => (image.src = this.image));
        this.showing = variant;
      } catch {
        note = ". This browser is too old to unpack the others.";
      }
    }
    this.state.variant = this.showing;
    for (const field of all(".answer", this.body)) {
      KINDS[field.dataset.kind].fill(field, String(this.recall("typed", field.dataset.name) ?? ""));
      this.showVerdict(field);
    }
    all(".part", this.body).forEach((part, index) => this.showSteps(part, Number(this.recall("steps", index)) || 0));
    if (which) which.textContent = `Variant ${this.showing + 1} of ${this.count}${this.showing ? "" : ", as printed"}${note}`;
    this.showStanding();
  }

  async others() {
    const bytes = Uint8Array.from(atob(this.article.querySelector(".packed").textContent), (c) => c.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  }

  respond(field, isChecked) {
    this.keep("typed", field.dataset.name, KINDS[field.dataset.kind].read(field));
    this.keep("checked", field.dataset.name, isChecked);
    this.showVerdict(field);
    const required = all(".part:not(.bonus) .answer", this.body);
    const isDone = (required.length ? required : all(".answer", this.body)).every((one) => one.dataset.tone === "right");
    this.keep("done", "", isDone);
    this.save();
    if (isChecked && isDone && field.dataset.tone === "right" && required.includes(field)) {
      field.querySelector(".verdict").append(" That completes the problem.");
    }
  }

  async press(button) {
    const asked = button?.closest(".answer");
    if (button?.matches(".check")) return this.respond(asked, true);
    if (button?.matches(".renew")) {
      await this.show((this.showing + 1) % this.count);
      this.article.querySelector("h2").focus({ preventScroll: true });
      this.article.scrollIntoView();
    } else if (button) {
      const part = button.closest(".part");
      const steps = all(".steps > li", part);
      const before = steps.filter((step) => !step.hidden).length;
      // A derivation's result uses symbols that its steps define, so comparing opens those too.
      const target = asked ? steps.findIndex((step) => step.dataset.gives === asked.dataset.name) : before;
      const after = button.matches(".none") ? 0 : button.matches(".all") ? steps.length : Math.max(before, target + 1);
      this.keep("steps", all(".part", this.body).indexOf(part), after);
      this.showSteps(part, after);
      // Focus on the new step has it read aloud, and the next Tab comes back to the button.
      (after ? steps[target] : part.querySelector(".next")).focus();
    } else {
      return;
    }
    fit(this.article);
    this.save();
  }

  async clear() {
    this.state = { variant: 0, work: {} };
    storage.write(this.article.id, null);
    await this.show(0);
  }

  showVerdict(field) {
    const kind = KINDS[field.dataset.kind];
    const [tone = "", headline, ...rest] = this.recall("checked", field.dataset.name) ? kind.verdict(field, kind.read(field)) : [];
    const lead = Object.assign(document.createElement("b"), { textContent: headline });
    field.querySelector(".verdict").replaceChildren(...(tone ? [lead, " ", ...rest] : []));
    field.querySelector("[type=text]")?.setAttribute("aria-invalid", !["", "right"].includes(tone));
    field.dataset.tone = tone;
  }

  showSteps(part, shown) {
    const steps = all(".steps > li", part);
    steps.forEach((step, index) => (step.hidden = index >= shown));
    const next = part.querySelector(".next");
    const warning = steps[shown]?.matches("[data-gives]") ? ", with an answer" : "";
    next.textContent = `Hint: step ${shown + 1} of ${steps.length}${warning}`;
    next.hidden = shown >= steps.length;
    part.querySelector(".all").hidden = shown >= steps.length - 1;
    part.querySelector(".none").hidden = !shown;
  }

  showStanding() {
    const standing = this.isSolved ? "solved" : Object.values(this.state.work).some(Boolean) ? "begun" : "";
    this.link.className = standing;
    this.link.querySelector(".standing").textContent = standing && `, ${standing}`;
    this.article.querySelector(".badge").hidden = !this.isSolved;
  }
}

// Reads all sizes before writing any, so that the page is laid out only twice.
function fit(within) {
  const boxes = all(".wide", within).filter((box) => !box.closest("[hidden]"));
  boxes.forEach((box) => box.style.removeProperty("font-size"));
  const shares = boxes.map((box) => (box.scrollWidth > box.clientWidth ? (0.97 * box.clientWidth) / box.scrollWidth : 1));
  boxes.forEach((box, i) => {
    if (shares[i] < 1) box.style.fontSize = `${Math.max(shares[i], SMALLEST_FIT)}em`;
    if (shares[i] < SMALLEST_FIT) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  });
}

function showTally() {
  const solved = problems.filter((problem) => problem.isSolved).length;
  document.querySelector("progress").value = solved;
  document.getElementById("tally").textContent = `${solved} of ${problems.length} solved`;
}

const links = all("nav a");
const problems = all("article").map((article, index) => new Problem(article, links[index]));
document.documentElement.classList.add("scripted");
showTally();
Promise.all([...problems.map((problem) => problem.show(problem.state.variant)), document.fonts.ready]).then(() => fit(document));

let fittedWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== fittedWidth) fit(document); // a phone's keyboard changes only the height
  fittedWidth = innerWidth;
});

document.getElementById("reset").addEventListener("click", async () => {
  if (!confirm("Clear all your answers and hints in this set?")) return;
  await Promise.all(problems.map((problem) => problem.clear()));
  showTally();
  fit(document);
});
