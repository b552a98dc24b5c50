// Each host's worker and all that it imports, as one script. scripts/build-assets.ts writes them.

declare module '#node-worker' {
  export const source: string;
}

declare module '#web-worker' {
  export const source: string;
}
