import { CHANNEL_GROUP } from './channel.js';
import { CHANNEL_FILE_GROUP } from './channel-file.js';
import { CODE_GROUP } from './code.js';
import { LIGHT_GROUP } from './light.js';
import { REAL_LINK_GROUP } from './real-link.js';
import { RECEIVER_GROUP } from './receiver.js';
import { RUN_GROUP } from './run.js';

/** The settings under the headings of the help. A result stores them in this order. */
export const FIELD_GROUPS = {
  Code: CODE_GROUP,
  Receiver: RECEIVER_GROUP,
  Channel: CHANNEL_GROUP,
  'Channel file': CHANNEL_FILE_GROUP,
  'Real link': REAL_LINK_GROUP,
  Light: LIGHT_GROUP,
  Run: RUN_GROUP,
};
