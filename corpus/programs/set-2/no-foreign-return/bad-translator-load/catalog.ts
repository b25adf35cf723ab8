const catalogs: Record<string, Record<string, string>> = {
  fr: { save: 'Enregistrer' },
};

export async function loadCatalog(locale: string) {
  return catalogs[locale] ?? {};
}
