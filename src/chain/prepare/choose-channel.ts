import { type Channel, type ChannelModel, isMeasured } from '../../channel/channel.js';
import { CHANNEL_NAMES, channelModel, defaultTurbulence } from '../../channel/models.js';
import {
  alignResponse,
  checkResponse,
  delayAt,
  type ImpulseResponse,
} from '../../channel/response.js';
import { checksum } from '../../core/checksum.js';
import { InputError } from '../../core/errors.js';
import { createRandom } from '../../core/random.js';
import type { Unused } from '../../scenario/expand.js';
import { READ_FIELDS } from '../../scenario/fields/channel-file.js';
import { FIELD_GROUPS } from '../../scenario/fields.js';
import type { Choice } from '../../scenario/scenario.js';
import type { CurveSettings, ReadSettings } from '../../scenario/settings.js';
import { checkChannel, importPart, type Source, sourceOf } from './custom.js';
import type { Loader } from './loader.js';
import { SIGNS_NOTE, signsOf } from './measured.js';

const FILE_FIELDS = Object.keys(FIELD_GROUPS['Channel file']) as (keyof Choice)[];

const DRAWS_CHECKED = 32;

export interface ChosenChannel {
  readonly channel: Channel;
  /** Undefined for measured responses, which threads get as gains. */
  readonly source?: Source<Channel>;
  readonly settings: Partial<CurveSettings> & Pick<CurveSettings, 'channel'>;
  readonly notes: readonly string[];
  readonly unused: Unused;
}

export async function openChannel(source: Source<Channel>, turbulence?: number): Promise<Channel> {
  if ('name' in source) return channelModel(source.name, { turbulence });
  return checkChannel('url' in source ? await importPart(source.url) : source.object);
}

/** Over values rounded to five digits, so that the scale and the format of a file do not count. */
function digestOf(responses: readonly ImpulseResponse[]): string {
  const rounded = (values: ArrayLike<number> = []): Float32Array =>
    new Float32Array(new Float64Array(values).map((value) => Math.round(value * 1e5) + 0));
  return checksum(
    responses.flatMap((response) => [
      rounded(response.real),
      rounded(response.imag),
      rounded(new Float64Array(response.real.length).map((_, i) => delayAt(response, i))),
    ]),
  );
}

/** A user's model may mean its first delay, which the simulator takes away. */
function alignmentNotes(channel: Channel): string[] {
  if (isMeasured(channel)) return [];
  const random = createRandom('alignment');
  const isMoved = Array.from({ length: DRAWS_CHECKED }).some(() => {
    const drawn = checkResponse('a drawn link', channel.draw(random));
    return drawn.real.length > 0 && delayAt(alignResponse(drawn), 0) !== delayAt(drawn, 0);
  });
  if (!isMoved) return [];
  return [
    `Each link of ${channel.name} is moved so that its first ray is at time 0; --no-align keeps its delays.`,
  ];
}

async function load(
  choice: Choice,
  given: NonNullable<Choice['channel']>,
  loader: Loader,
): Promise<Omit<ChosenChannel, 'unused'>> {
  let files: readonly string[];
  if (typeof given === 'object' && 'files' in given) {
    files = given.files;
    if (!Array.isArray(files) || !files[0] || files.some((file) => typeof file !== 'string')) {
      throw new InputError('channel.files', files, 'a list of paths');
    }
  } else {
    const { source, text } = await sourceOf<Channel>('channel', given, loader);
    if (!('name' in source) || CHANNEL_NAMES.includes(text)) {
      const usual = 'name' in source ? defaultTurbulence(text) : undefined;
      const turbulence = usual === undefined ? undefined : (choice.turbulence ?? usual);
      const channel = await openChannel(source, turbulence);
      const notes = 'name' in source || choice.align === false ? [] : alignmentNotes(channel);
      return { channel, source, settings: { channel: text, turbulence }, notes };
    }
    if (!(await loader.isFile(text))) {
      throw new InputError('channel', text, `a file or one of ${CHANNEL_NAMES.join(', ')}`);
    }
    files = [text];
  }
  const reading: ReadSettings = Object.fromEntries(
    READ_FIELDS.map((field) => [field, choice[field]]),
  );
  const options = { ...reading, reader: choice.reader ?? 2, align: choice.align ?? true };
  const channel = await loader.readChannel(files, options);
  const stored = files.length === 1 ? files[0] : { files };
  return { channel, settings: { channel: stored, ...options }, notes: channel.notes };
}

export async function chooseChannel(
  choice: Choice,
  fallback: string,
  loader: Loader,
): Promise<ChosenChannel> {
  const { channel, source, settings, notes } = await load(
    choice,
    choice.channel ?? fallback,
    loader,
  );
  const { name } = channel;
  const model: ChannelModel | undefined = isMeasured(channel) ? undefined : channel;
  const unused: Unused = {};
  if (source) for (const field of FILE_FIELDS) unused[field] = `${name} is not a file`;
  if (settings.turbulence === undefined) unused.turbulence = `${name} is not an optical channel`;
  if (model?.fading && choice.shadowing !== 0) unused.shadowing = `${name} has its own fading`;
  const shadowing = model?.fading ? 0 : (choice.shadowing ?? model?.shadowingDb ?? 0);
  Object.assign(settings, { shadowing, align: choice.align ?? true });

  for (const field of ['correlation', 'coherence'] as const) {
    if (model?.zeroMean) settings[field] = choice[field];
    else unused[field] = `it mixes links, which needs a model with random signs, unlike ${name}`;
  }
  if (!isMeasured(channel)) return { channel, source, settings, notes, unused };

  const digest = digestOf(channel.responses);
  if (choice.digest !== undefined && choice.digest !== digest) {
    const allowed = `${digest}: ${name} does not hold the responses that the scenario was made with`;
    throw new InputError('digest', choice.digest, allowed);
  }
  const signs = signsOf(channel, choice);
  const measured = { ...settings, links: choice.links ?? channel.links, signs, digest };
  return {
    channel,
    settings: measured,
    notes: signs === 'random' && channel.unsigned ? [...notes, SIGNS_NOTE] : notes,
    unused: { ...unused, links: undefined, signs: undefined, digest: undefined },
  };
}
