import type { Chain } from '../../chain/chain.js';
import { symbolsPerBlock } from '../../core/code.js';
import { messageOf } from '../../core/errors.js';
import { createRandom } from '../../core/random.js';
import { pulseDiagram } from '../../plot/index.js';
import { byId, pictureWidth, setText, showSvg } from './dom.js';
import { leftOut } from './draw-links.js';
import { channelFile } from './files.js';
import { responsePicture, slotPicture } from './pictures.js';
import { sendBlocks, type Transmission } from './transmission.js';

const SLOT_PIXELS = 18;

/** A heading for each block, with the symbols that it carries. */
function headings({ code }: Chain, verb: string, symbols: readonly number[]): string[] {
  const each = symbolsPerBlock(code);
  const words = Array.from(
    { length: symbols.length / each },
    (_, i) => `${verb} ${symbols.slice(i * each, (i + 1) * each).join(', ')}`,
  );
  return code.differential ? ['reference', ...words] : words;
}

function showDecision(label: string, { sent, decided }: Transmission): void {
  const errors = sent.filter((symbol, i) => symbol !== decided[i]).length;
  const verdict = errors === 0 ? 'No error.' : `${errors} of ${sent.length} wrong.`;
  setText(
    'decision',
    `${label}: sent ${sent.join(', ')}; decided ${decided.join(', ')}. ${verdict}`,
  );
  byId('decision').className = errors === 0 ? 'right' : 'wrong';
}

function showHints(chain: Chain): void {
  const omitted = leftOut(chain).join(' and ');
  const rays = 'The rays that reach the first receive antenna. It listens in the shaded times.';
  setText('captured', `${rays}${omitted && ` These pictures leave out ${omitted}.`}`);
  const [level, noise] =
    chain.settings.noise === 'poisson'
      ? ['photons in each slot over all apertures', 'background']
      : ['energy in each slot over all branches', 'noise'];
  setText(
    'slots-hint',
    `The ${level}. A dot marks a slot that carried a pulse; the dashed line is the mean of ${noise} alone.`,
  );
}

/** Shows one transmission. The same `draw` keeps its channel and its noise as the SNR moves. */
export async function showTransmission(chain: Chain, label: string, draw: number): Promise<void> {
  const snrDb = byId<HTMLInputElement>('level').valueAsNumber;
  setText('level-text', `${snrDb} dB`);
  const width = pictureWidth('decision');
  try {
    const random = createRandom(chain.settings.seed, 'playground', draw);
    const sample = sendBlocks(chain, snrDb, width / SLOT_PIXELS, random, await channelFile(chain));
    const labels = headings(chain, 'sent', sample.sent);
    const pictures = {
      sent: await pulseDiagram(chain.code, sample.blocks, { labels, width }),
      response: await responsePicture(sample, width),
      slots: await slotPicture(chain, sample, headings(chain, 'decided', sample.decided), width),
    };
    for (const [id, svg] of Object.entries(pictures)) showSvg(id, svg);
    showHints(chain);
    showDecision(label, sample);
    byId('steps').hidden = false;
  } catch (error) {
    setText('decision', messageOf(error));
    byId('decision').className = '';
    byId('steps').hidden = true;
  }
}
