// The part of the XML parser that the reader of workbooks uses.
declare module 'saxen' {
  type Decode = (text: string) => string;
  type Attributes = () => Record<string, string | undefined>;

  export class Parser {
    on(event: 'openTag', handle: (name: string, of: Attributes, decode: Decode) => void): void;
    on(event: 'closeTag', handle: (name: string) => void): void;
    on(event: 'text', handle: (text: string, decode: Decode) => void): void;
    on(event: 'error', handle: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
