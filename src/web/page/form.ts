import type { PreparedCurve } from '../../chain/prepare/curves.js';
import { CHANNEL_NAMES } from '../../channel/models.js';
import { FAMILIES } from '../../codes/table.js';
import { rateOf } from '../../core/code.js';
import { styleOf } from '../../plot/style.js';
import { FIELDS } from '../../scenario/fields.js';
import { DEFAULTS } from '../../scenario/scenario.js';
import { CODE_NAMES, isRunField } from './check.js';
import { byId, element, setText } from './dom.js';
import {
  type Draft,
  type FieldName,
  LINK_FIELDS,
  LONGEST_VALUE,
  MOST_CURVES,
  RUN_FIELDS,
  type State,
} from './state.js';

type Control = HTMLInputElement | HTMLSelectElement;

const MENUS: readonly string[] = ['code', 'decoder', 'channel'];
const PULSED: readonly string[] = ['fingers', 'window', 'slot'];
const LABELS = { ...LINK_FIELDS, ...RUN_FIELDS };
const NAMES = Object.keys(LABELS) as FieldName[];

/** Makes every control once, so that the focus stays where it is while the settings change. */
export function buildForm(onEdit: (field: FieldName, text: string, isMenu: boolean) => void): void {
  for (const field of NAMES) {
    const isMenu = MENUS.includes(field);
    const control: Control = isMenu
      ? element('select')
      : element('input', { maxLength: LONGEST_VALUE, autocomplete: 'off', spellcheck: false });
    Object.assign(control, { id: field, title: FIELDS[field].help });
    if (FIELDS[field].numeric) control.inputMode = 'decimal';
    control.addEventListener('input', () => onEdit(field, control.value, isMenu));
    const label = element('label', { htmlFor: field }, LABELS[field]);
    byId(isRunField(field) ? 'run-fields' : 'chain-fields').append(
      element('div', {}, label, control),
    );
  }
}

function fillMenu(menu: HTMLSelectElement, names: readonly string[], value: string): void {
  const offered = names.includes(value) ? names : [...names, value];
  if (String(Array.from(menu.options, (option) => option.value)) !== String(offered)) {
    menu.replaceChildren(...offered.map((name) => element('option', { value: name }, name)));
  }
  menu.value = value;
}

/** Shows a draft. `prepared` gives its defaults and the fields it has use for, if it is valid. */
export function showFields(draft: Draft, prepared?: PreparedCurve, faulty?: string): void {
  const family = FAMILIES.find(({ name }) => name === draft.code) ?? FAMILIES[0];
  const chain = prepared?.chain;
  for (const field of NAMES) {
    const control = byId<Control>(field);
    const usual = field === 'snr' ? DEFAULTS.snr : chain?.settings[field];
    control.setAttribute('aria-invalid', String(field === faulty));
    if (control instanceof HTMLSelectElement) {
      const known = Array.from(control.options, (option) => option.value);
      const decoders = chain?.code.decoders.map(({ name }) => name) ?? known;
      const names = { code: CODE_NAMES, channel: CHANNEL_NAMES }[field as string] ?? decoders;
      const fallback = field === 'channel' ? (family.channel ?? DEFAULTS.channel) : names[0];
      fillMenu(control, names, draft[field] ?? String(usual ?? fallback ?? ''));
    } else {
      // What is being typed is left alone, spaces and all.
      if (control.value.trim() !== (draft[field] ?? '')) control.value = draft[field] ?? '';
      if (chain) control.placeholder = String(usual ?? 'none');
    }
    const useless = prepared?.unused[field] || (chain?.code.complex && PULSED.includes(field));
    const box = control.parentElement as HTMLElement;
    if (chain || draft[field]) box.hidden = Boolean(useless) && !draft[field];
  }
  const size =
    chain &&
    `${chain.code.size} codewords, ${Number(rateOf(chain.code).toFixed(3))} bits a duration`;
  setText('summary', size ? `${family.name}: ${family.summary}. ${size}.` : '');
}

export function showCurves({ curves }: State, labels: readonly string[], selected: number): void {
  const list = byId('curves');
  while (list.children.length > curves.length) list.lastElementChild?.remove();
  for (let i = list.children.length; i < curves.length; i++) {
    const radio = element('input', { type: 'radio', name: 'curve', value: String(i) });
    const row = element('label', { className: 'curve' }, radio, element('span'));
    row.style.color = styleOf(i).colour;
    list.append(row);
  }
  for (const [i, row] of [...list.children].entries()) {
    (row.children[0] as HTMLInputElement).checked = i === selected;
    row.children[1].textContent = labels[i];
  }
  byId<HTMLButtonElement>('add').disabled = curves.length >= MOST_CURVES;
  byId<HTMLButtonElement>('remove').disabled = curves.length === 1;
}
