import { formatFigure } from '../money';
import type { Entry } from './entry';

/** How much an entry is for: `7.50 hours`, `3.00 hours at $25.00`, `$120.00`. */
export function describeSize(
	{ kind, hours, days, rate, amount, wages, employerAmount }: Partial<Entry>,
	leaveUnit = 'days'
): string {
	const dollars = (figure: string): string => `$${formatFigure(figure)}`.replace('$-', '-$');
	return [
		amount && dollars(amount),
		hours && `${formatFigure(hours)} hours${rate ? ` at ${dollars(rate)}` : ''}`,
		days && `${formatFigure(days)} ${kind === 'absence' ? leaveUnit : 'days'}`,
		wages && `wages ${dollars(wages)}`,
		employerAmount && `employer ${dollars(employerAmount)}`
	]
		.filter(Boolean)
		.join(', ');
}
