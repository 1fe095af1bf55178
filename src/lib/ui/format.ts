import { formatFigure } from '$lib/domain/money';

export const dollars = (amount: string): string => `$${formatFigure(amount)}`.replace('$-', '-$');

/** A change, with its sign; a dash for none. */
export function signed(amount: string): string {
	if (!/[1-9]/.test(amount)) return '–';
	return amount.startsWith('-') ? `−${formatFigure(amount.slice(1))}` : `+${formatFigure(amount)}`;
}

const FORMATS = {
	minute: new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeStyle: 'short' }),
	day: new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' })
};

/** A moment, in the device's time zone. Never for a calendar day. */
export const formatInstant = (instant: string, to: keyof typeof FORMATS = 'minute'): string =>
	FORMATS[to].format(new Date(instant));
