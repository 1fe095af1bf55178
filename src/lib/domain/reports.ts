export const REPORT_TITLES = {
	'earnings-register': 'Earnings register',
	'check-register': 'Check register',
	'general-journal': 'General journal'
} as const;
export type ReportName = keyof typeof REPORT_TITLES;
