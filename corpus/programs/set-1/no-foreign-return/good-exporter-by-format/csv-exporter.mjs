import { Exporter } from './exporter.mjs';

class CsvExporter extends Exporter {
  render(rows) {
    return rows.map((row) => row.join(',')).join('\n');
  }
}

Exporter.formats.set('csv', CsvExporter);
