// A district of 25,000 people has about 150,000 deductions, in a file of 6 MB.
export const MAX_IMPORT_MB = 50;
export const MAX_IMPORT_ROWS = 500_000;
