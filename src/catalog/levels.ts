/**
 * The values of the option `report`, from the narrowest: what the project shows to happen, also what does harm if it
 * happens, and all that can happen.
 */
export const reportLevels = ['proven', 'harmful', 'possible'] as const;
export type ReportLevel = (typeof reportLevels)[number];
