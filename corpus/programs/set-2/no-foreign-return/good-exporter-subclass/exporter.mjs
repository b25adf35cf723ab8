export class Exporter {
  constructor(format) {
    if (new.target === Exporter) {
      return format === 'csv' ? new CsvExporter(format) : new JsonExporter(format);
    }
    this.format = format;
  }

  filename(base) {
    return `${base}.${this.format}`;
  }
}

class CsvExporter extends Exporter {
  write(rows) { return rows.map((row) => row.join(',')).join('\n'); }
}

class JsonExporter extends Exporter {
  write(rows) { return JSON.stringify(rows); }
}
