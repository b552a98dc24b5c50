export type { ChannelFileOptions } from './channel/options.js';
export { type ChannelFile, readChannel } from './channel/read.js';
export { writeChannel } from './channel/write.js';
export { type CodeFileOptions, readCode } from './code/read.js';
export { parseCodebook } from './codebook.js';
export { resultToCsv } from './csv.js';
export { parseResult, resultToJson } from './result.js';
export { parseScenarios, scenariosToJson } from './scenario.js';
export { resultToTable } from './table.js';
