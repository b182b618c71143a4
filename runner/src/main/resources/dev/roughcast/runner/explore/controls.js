// Makes a control for every key of a scenario, from the catalogue's declarations alone.

import { element } from "./dom.js";
import { nearest, positions } from "./slider.js";
import { asMap, fromText, provider, providerOf, startingKeys, startingValue, toText } from "./values.js";

/**
 * The place of a value in the scenario. Setting undefined removes it.
 *
 * @typedef {{path: string, get: () => Value, set: (value: Value) => void}} Slot
 */

/** Numbers that are typed, and not slid. */
const TYPED = /^(seed|samples|version|tile|(grid|time|window|sites)\.)/;

/** @param {Slot} parent @param {string} key @param {Value} fallback @returns {Slot} */
function member(parent, key, fallback) {
  const map = () => asMap(parent.get() ?? fallback);
  return {
    path: parent.path ? `${parent.path}.${key}` : key,
    get: () => map()[key],
    set(value) {
      const changed = { ...map(), [key]: value };
      if (value === undefined) delete changed[key];
      parent.set(changed);
    },
  };
}

/** @param {Slot} list @param {number} index @returns {Slot} */
function item(list, index) {
  return {
    path: `${list.path}.${index}`,
    get: () => list.get()[index],
    set: (value) => list.set(list.get().toSpliced(index, 1, ...(value === undefined ? [] : [value]))),
  };
}

/** A list of up to this many numbers gets a slider for each. */
const MOST_SLID = 6;

export class Controls {
  /** The paths whose further keys are unfolded. @type {Set<string>} */
  unfolded = new Set();

  /** @param {HTMLFormElement} form @param {Catalogue} catalogue @param {Slot} scenario */
  constructor(form, catalogue, scenario) {
    this.form = form;
    this.catalogue = catalogue;
    this.scenario = scenario;
    this.meaning = element("p", { id: "meaning", className: "note" }, "Select a control to see what it means.");
    form.onsubmit = (event) => event.preventDefault();
  }

  /** Makes the controls anew, and keeps the keyboard's place. */
  build() {
    const focused = document.activeElement?.id;
    const scrolled = this.form.scrollTop;
    this.form.replaceChildren(...this.keys(this.catalogue.scenario, this.scenario), this.meaning);
    this.form.scrollTop = scrolled;
    if (focused) document.getElementById(focused)?.focus();
  }

  /** Shows a mistake beside the nearest control, and returns whether there is one. */
  blame(path = "", message = "") {
    for (const old of this.form.querySelectorAll(".error")) old.remove();
    for (const old of this.form.querySelectorAll("[aria-invalid]")) old.ariaInvalid = null;
    for (let key = path; key; key = key.slice(0, Math.max(0, key.lastIndexOf(".")))) {
      const control = document.getElementById(`key:${key}`);
      if (control) {
        const note = element("p", { className: "error", role: "alert" }, message);
        control.ariaInvalid = "true";
        control.closest(".row")?.after(note);
        for (const fold of this.form.querySelectorAll("details")) fold.open ||= fold.contains(note);
        // A component as a whole is most often refused for want of a key.
        if (key === path) document.getElementById(`more:${key}`)?.parentElement?.setAttribute("open", "");
        note.scrollIntoView({ block: "nearest" });
        return true;
      }
    }
    return false;
  }

  /**
   * The keys that are stated or needed, and the model's plain numbers, come first.
   *
   * @param {Parameter[]} parameters @param {Slot} slot @param {Value} [fallback]
   * @returns {HTMLElement[]}
   */
  keys(parameters, slot, fallback) {
    const first = [];
    const further = [];
    // A misspelt key in the given scenario gets a control too, by which it can be left out.
    const unknown = Object.keys(asMap(slot.get()))
      .filter((name) => name !== "type" && !parameters.some((own) => own.name === name))
      .map((name) => ({ name, type: "text", form: "unknown", meaning: "it is no key here", required: false }));
    for (const parameter of /** @type {Parameter[]} */ ([...parameters, ...unknown])) {
      const own = member(slot, parameter.name, fallback);
      const usual = parameter.type === "number" && ("default" in parameter || parameter.name === "scale");
      const control = this.control(parameter, own);
      if (own.get() !== undefined || (parameter.required && slot.path) || usual) first.push(control);
      else further.push(control);
    }
    if (further.length === 0) return first;
    const summary = element("summary", { id: `more:${slot.path}` }, `${further.length} more`);
    const fold = element("details", { open: this.unfolded.has(slot.path) }, summary, ...further);
    fold.ontoggle = () => (fold.open ? this.unfolded.add(slot.path) : this.unfolded.delete(slot.path));
    return [...first, fold];
  }

  /** @param {Parameter} parameter @param {Slot} slot @returns {HTMLElement} */
  control(parameter, slot) {
    const remove = element("button", { type: "button", className: "remove", id: `remove:${slot.path}` }, "×");
    const refresh = () => {
      remove.disabled = parameter.required || slot.get() === undefined;
    };
    remove.ariaLabel = remove.title = `Leave out ${parameter.name}`;
    remove.onclick = () => {
      this.restructure(slot, undefined);
      // The key may have gone into a fold, or have been a list's last item.
      const parent = slot.path.replace(/\.?[^.]*$/, "");
      for (const id of [`key:${parent}`, `more:${parent}`, `key:${slot.path}`]) document.getElementById(id)?.focus();
    };
    const { inputs, members } = this.parts(parameter, slot);
    const main = inputs[inputs.length - 1];
    main.id = `key:${slot.path}`;
    const label = element("label", { htmlFor: main.id, title: parameter.meaning }, parameter.name);
    const row = element("div", { className: "row" }, label, ...inputs, remove);
    row.addEventListener("input", refresh);
    row.addEventListener("change", refresh);
    row.addEventListener("focusin", () => {
      this.meaning.textContent = `${parameter.name} (${parameter.form}): ${parameter.meaning}`;
    });
    for (const input of inputs) input.setAttribute("aria-describedby", this.meaning.id);
    refresh();
    const inner = members?.length ? [element("div", { className: "members" }, ...members)] : [];
    return element("div", { className: "key" }, row, ...inner);
  }

  /** Sets a value that changes which controls there are. @param {Slot} slot @param {Value} value */
  restructure(slot, value) {
    slot.set(value);
    this.build();
  }

  /**
   * @param {Parameter} parameter @param {Slot} slot
   * @returns {{inputs: HTMLElement[], members?: HTMLElement[]}}
   */
  parts(parameter, slot) {
    const value = slot.get();
    const { type, kind, members } = parameter;
    if (type === "components" || type === "groups") return this.list(parameter, slot);
    // A mask may be a file.
    if (kind && (value === undefined || providerOf(this.catalogue, kind, value))) {
      return this.component(parameter, kind, slot);
    }
    if (members) {
      const box = element("input", { type: "checkbox", checked: value !== undefined });
      box.onchange = () => this.restructure(slot, box.checked ? startingValue(parameter, this.catalogue) : undefined);
      return { inputs: [box], members: box.checked ? this.keys(members, slot) : [] };
    }
    if (type === "flag") {
      const box = element("input", { type: "checkbox", checked: value ?? parameter.default ?? false });
      box.onchange = () => slot.set(box.checked);
      return { inputs: [box] };
    }
    if (parameter.choices) {
      return { inputs: [this.choice(parameter, parameter.choices, value, (name) => slot.set(name))] };
    }
    return this.typed(parameter, slot);
  }

  /**
   * @param {Parameter} parameter @param {string[]} names @param {string | undefined} chosen
   * @param {(name: string | undefined) => void} choose
   */
  choice(parameter, names, chosen, choose) {
    const open = parameter.default === undefined && (!parameter.required || !chosen);
    const select = element("select", {}, ...[...(open ? [""] : []), ...names].map((name) => new Option(name, name)));
    select.value = chosen ?? parameter.default ?? "";
    select.onchange = () => choose(select.value || undefined);
    return select;
  }

  /** @param {Parameter} parameter @param {string} kind @param {Slot} slot */
  component(parameter, kind, slot) {
    const all = this.catalogue.kinds[kind]?.components ?? [];
    const stated = slot.get() && providerOf(this.catalogue, kind, slot.get())?.name;
    const select = this.choice(
      parameter,
      all.map((own) => own.name),
      stated,
      (name) => {
        const chosen = provider(this.catalogue, kind, name ?? "");
        this.restructure(
          slot,
          chosen && { type: name, ...startingKeys(chosen.parameters, this.catalogue, asMap(slot.get())) },
        );
      },
    );
    const chosen = provider(this.catalogue, kind, select.value);
    select.title = chosen?.summary ?? "";
    return { inputs: [select], members: chosen && this.keys(chosen.parameters, slot, chosen.name) };
  }

  /** @param {Parameter} parameter @param {Slot} slot */
  list(parameter, slot) {
    /** @type {Value[]} */
    const items = slot.get() ?? [];
    const add = element("button", { type: "button" }, "Add");
    add.onclick = () => this.restructure(slot, [...(slot.get() ?? []), ...startingValue(parameter, this.catalogue)]);
    const type = parameter.kind ? "component" : "group";
    const members = items.map((_, index) =>
      this.control(
        { ...parameter, type, name: `${index + 1}`, required: false, default: undefined },
        item(slot, index),
      ),
    );
    return { inputs: [add], members };
  }

  /**
   * A text box, with a slider for each number in it.
   *
   * @param {Parameter} parameter @param {Slot} slot
   * @returns {{inputs: HTMLElement[], members?: HTMLElement[]}}
   */
  typed(parameter, slot) {
    const text = element("input", {
      type: "text",
      spellcheck: false,
      value: toText(slot.get()),
      placeholder: toText(parameter.default),
    });
    text.onchange = () => slot.set(fromText(text.value, parameter));
    const present = [slot.get() ?? parameter.default ?? (parameter.type === "number" ? 1 : undefined)].flat();
    if (parameter.type === "numbers" && !TYPED.test(slot.path)) {
      // The list's length may change. The wait lets the keyboard reach its next control first.
      text.addEventListener("change", () => setTimeout(() => this.build()));
      if (present.length > 1 && present.length <= MOST_SLID) {
        /** @type {Slot} */
        const list = {
          path: slot.path,
          get: () => slot.get() ?? parameter.default,
          set(value) {
            slot.set(value);
            text.value = toText(value);
          },
        };
        const one = { ...parameter, type: "number", required: true, default: undefined };
        return {
          inputs: [text],
          members: present.map((_, n) => this.control({ ...one, name: `${n + 1}` }, item(list, n))),
        };
      }
    }
    if (present.length !== 1 || typeof present[0] !== "number" || TYPED.test(slot.path) || parameter.type === "text") {
      return { inputs: [text] };
    }
    const slider = element("input", {
      type: "range",
      id: `slider:${slot.path}`,
      ariaLabel: parameter.name,
    });
    /** @type {number[]} */
    let values = [];
    const centre = (/** @type {number} */ value) => {
      values = positions(parameter, value, /\.angles(\.\d)?$/.test(slot.path));
      slider.max = `${values.length - 1}`;
      slider.valueAsNumber = nearest(values, value);
      slider.ariaValueText = `${value}`;
    };
    centre(present[0]);
    text.addEventListener(
      "change",
      () => Number.isFinite(Number(text.value)) && centre(Number(text.value || present[0])),
    );
    slider.oninput = () => {
      text.value = slider.ariaValueText = toText(values[slider.valueAsNumber]);
      slot.set(fromText(text.value, parameter));
    };
    return { inputs: [slider, text] };
  }
}
