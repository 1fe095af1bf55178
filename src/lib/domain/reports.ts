export const REPORT_TITLES = {
	'earnings-register': 'Earnings register',
	'check-register': 'Check register',
	'general-journal': 'General journal',
	remittances: 'Remittance list'
} as const;
export const REPORT_FORMATS = ['csv', 'xlsx'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];
export type ReportName = keyof typeof REPORT_TITLES;
