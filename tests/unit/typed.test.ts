import { expect, test } from 'vitest';
import * as identifiers from '$lib/domain/identifiers';
import * as typed from '$lib/domain/typed';
import { searchOver } from '$lib/ui/search';

test.each([
	'11202026',
	'11/20/26',
	'11/20/2026',
	'11-20-2026',
	'2026-11-20',
	'20261120',
	'20-Nov-26',
	'November 20, 2026',
	'2026-11-20 00:00:00'
])('%s is November 20', (text) => {
	expect(typed.day.parse(text)).toBe('2026-11-20');
});

test.each(['02/30/2026', '20/11/2026', '112026', 'soon', '', '2026-11-20T23:00:00Z'])(
	'"%s" is no day',
	(text) => {
		expect(typed.day.safeParse(text).error?.issues[0].message).toContain('such as 11/20/2026');
	}
);

test.each([
	['$1,234.50', '1234.50'],
	['(25.00)', '-25.00'],
	['($25)', '-25.00'],
	['-$5', '-5.00'],
	['25.00-', '-25.00'],
	['.5', '0.50'],
	['12.500', '12.50']
])('%s is the amount %s', (text, amount) => {
	expect(typed.signedAmount.parse(text)).toBe(amount);
});

test.each(['1.234,50', '12,5', '0,500', '1.005', '1e3', '--5', '(-5)', '10000000'])(
	'%s is refused as an amount',
	(text) => {
		expect(typed.signedAmount.safeParse(text).success).toBe(false);
	}
);

test('an amount is never taken as a float', () => {
	expect(typed.amount.safeParse(0.1).error?.issues[0].message).toContain('as text');
});

test('an account is taken with or without punctuation', () => {
	for (const text of [
		'19911611900001711000',
		'199 11 6119 00 001 7 11 000',
		'199-11-6119.00-001-711000'
	]) {
		expect(typed.accountCode.parse(text)).toBe('199-11-6119.00-001-711000');
	}
});

test('dropped leading zeros are put back, and a wrong routing digit is caught', () => {
	expect(typed.empNbr.parse('107')).toBe('000107');
	expect(identifiers.routingNbr.parse('19990017')).toBe('019990017');
	expect(identifiers.routingNbr.safeParse('119990028').success).toBe(false);
	expect(identifiers.bankAccountNbr.safeParse('1.23E+11').error?.issues[0].message).toContain(
		'digits are lost'
	);
});

test('search ignores case, accents and punctuation, and puts whole words first', () => {
	const search = searchOver(
		['Reyes, Diana 001070', 'Peña, Ana 000107', "O'Rourke, Frank 000106", 'Nguyễn, Bao 000102'],
		(text) => text
	);
	expect(search('NGUYEN')).toEqual(['Nguyễn, Bao 000102']);
	expect(search('frank orourke')).toEqual(["O'Rourke, Frank 000106"]);
	expect(search('ana')).toEqual(['Peña, Ana 000107', 'Reyes, Diana 001070']);
	expect(search('107')[0]).toBe('Peña, Ana 000107');
});
