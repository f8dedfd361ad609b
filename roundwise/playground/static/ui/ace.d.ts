// The part of the Ace editor that is used. index.html loads it as a classic script.

declare namespace ace {
  class Range {
    constructor(startRow: number, startColumn: number, endRow: number, endColumn: number);
  }

  interface Session {
    addMarker(range: Range, cssClass: string, type: "fullLine"): number;
    removeMarker(marker: number): void;
    setAnnotations(annotations: { row: number; type: "error"; text: string }[]): void;
    clearAnnotations(): void;
    getLength(): number;
    setValue(text: string): void;
  }

  interface Editor {
    session: Session;
    renderer: { setScrollMargin(top: number, bottom: number): void };
    getValue(): string;
    setValue(text: string, cursor: -1 | 1): void;
    focus(): void;
    resize(force?: boolean): void;
    scrollToLine(row: number, centre?: boolean): void;
    on(event: "change", listener: () => void): void;
  }

  function edit(id: string, options: Record<string, unknown>): Editor;
}
