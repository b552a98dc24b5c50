/** A regular polygon with a corner at the top before it is turned clockwise, or with 0 sides a disc. */
export interface Marker {
  readonly sides: 0 | 3 | 4 | 5;
  readonly turnDegrees: number;
}

export interface SeriesStyle {
  readonly colour: string;
  /** Lengths of dashes and gaps in pixels. Empty for a solid line. */
  readonly dash: readonly number[];
  readonly marker: Marker;
}

/** The default width of 480 pixels is a journal's column of 3.5 in. */
export const POINTS_A_PIXEL = 0.525;

export const INK = '#1a1a1a';

/** After Okabe and Ito's palette for colour-blind readers, without the hues that fade in grey. */
const COLOURS = ['#0072b2', '#d55e00', '#00805e', INK, '#b04a8a', '#a87400', '#5b4bb7'];
const DASHES = [[], [7, 3], [2, 2.5], [8, 2.5, 2, 2.5], [13, 4]];
const MARKERS: readonly Marker[] = [
  { sides: 0, turnDegrees: 0 },
  { sides: 4, turnDegrees: 45 },
  { sides: 3, turnDegrees: 0 },
  { sides: 4, turnDegrees: 0 },
  { sides: 3, turnDegrees: 180 },
  { sides: 5, turnDegrees: 0 },
  { sides: 3, turnDegrees: 270 },
  { sides: 3, turnDegrees: 90 },
];

/** The three lists have coprime lengths, so 40 series differ even without their colours. */
export function styleOf(index: number): SeriesStyle {
  return {
    colour: COLOURS[index % COLOURS.length],
    dash: DASHES[index % DASHES.length],
    marker: MARKERS[index % MARKERS.length],
  };
}
