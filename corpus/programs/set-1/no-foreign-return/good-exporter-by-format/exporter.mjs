export class Exporter {
  static formats = new Map();

  constructor(format) {
    if (new.target === Exporter) {
      const Implementation = Exporter.formats.get(format);
      if (!Implementation) throw new Error(`Unknown format: ${format}`);
      return new Implementation(format);
    }
    this.format = format;
  }

  fileName(base) {
    return `${base}.${this.format}`;
  }
}
