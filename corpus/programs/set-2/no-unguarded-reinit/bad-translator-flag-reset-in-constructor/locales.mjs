export const english = { save: 'Save', cancel: 'Cancel' };
export const french = { save: 'Enregistrer', cancel: 'Annuler' };
