import { InputError } from '../core/errors.js';
import { cleanText, runsOf } from './text.js';

const GREEK: Readonly<Record<string, string>> = Object.fromEntries(
  `αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi
  ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi
  ΨPsi ΩOmega`
    .split(/\s+/)
    .map((entry) => [entry[0], `$\\${entry.slice(1)}$`]),
);

/** What TeX would act on, would print as something else, or cannot print without a package. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ...GREEK,
  ...Object.fromEntries(Array.from('#$%&_{}', (special) => [special, `\\${special}`])),
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '"': "''",
  '-': '-{}',
  '×': '$\\times$',
  '−': '$-$',
  '±': '$\\pm$',
  '·': '$\\cdot$',
  '′': "$'$",
  '≤': '$\\leq$',
  '≥': '$\\geq$',
  '≈': '$\\approx$',
  '∞': '$\\infty$',
  '→': '$\\rightarrow$',
  '√': '$\\surd$',
};

/** Text that LaTeX prints as it stands. Letters that are not listed above stay in UTF-8. */
function latexText(text: string): string {
  return runsOf(text)
    .map(({ text, level }) => {
      const spelt = Array.from(text, (character) => SPELLINGS[character] ?? character).join('');
      return level === 0 ? spelt : `\\text${level > 0 ? 'super' : 'sub'}script{${spelt}}`;
    })
    .join('');
}

/** The symbols of our own labels, such as Eb/N0 and the L of "L = 4". */
const OWN_SYMBOLS = /(\bEb\/N0\b|\b[A-Z](?= = )|(?<=[a-z] )[LMPQT]$|\bP(?=×)|(?<=×)Q\b)/;

function withOwnSymbols(text: string): string {
  return text
    .split(OWN_SYMBOLS)
    .map((part, i) => (i % 2 ? `$${part.replace('Eb/N0', 'E_b/N_0')}$` : latexText(part)))
    .join('');
}

function isBalanced(math: string): boolean {
  let depth = 0;
  for (const [token] of math.matchAll(/\\.|[{}]/g)) {
    depth += Number(token === '{') - Number(token === '}');
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** A label for LaTeX. With `math`, what stands between dollar signs passes as it is. */
export function latexLabel(label: string, math = false): string {
  const text = cleanText(label);
  if (!math) return latexText(text);
  const parts = text.split(/(?<!\\)\$((?:\\.|[^$\\])+)\$/);
  if (parts.some((part, i) => (i % 2 ? !isBalanced(part) : /(?<!\\)\$/.test(part)))) {
    throw new InputError('a label with math', label, 'balanced in $ and braces; \\$ is a dollar');
  }
  // A bare % would make a comment of the braces that close the label.
  const escaped = (formula: string): string =>
    formula.replace(/\\.|[%#]/g, (token) => (token.length > 1 ? token : `\\${token}`));
  return parts
    .map((part, i) => (i % 2 ? `$${escaped(part)}$` : withOwnSymbols(part.replaceAll('\\$', '$'))))
    .join('');
}
