// The Teacher Retirement System's lines.
import type { LineKind, TrsMonthTotal } from '$lib/domain/check';
import { Money } from '$lib/domain/money';
import type { TrsRates } from '$lib/domain/rates';
import { wagesIn } from './earnings';
import type { Earning, TrsFacts } from './facts';
import { adding, given, line, percentLine, shown, total, type Line, type Worked } from './line';

export type TrsFigures = Record<
	Exclude<TrsMonthTotal, 'statutoryMinimum' | 'publicEducation'>,
	Money
>;

type Charged = { month: Record<'statutoryMinimum' | 'publicEducation', Money> };

const CARE_LINES: readonly LineKind[] = ['trsCare', 'districtTrsCare', 'federalGrantCare'];
const federalPart = (wages: readonly Earning[]): Money =>
	Money.sum(wages.map((pay) => pay.federal));

/** What this check adds to the TRS month. */
export function trsFigures(earnings: readonly Earning[], trs: TrsFacts): TrsFigures {
	const wages = trs.member ? wagesIn(earnings) : [];
	return {
		trsWages: total(wages),
		wagesOutside373: total(wages.filter((pay) => pay.outside373)),
		federalWagesIn373: federalPart(wages.filter((pay) => !pay.outside373)),
		stateMinimum: trs.member ? (trs.stateMinimum ?? Money.zero) : Money.zero
	};
}

/** A monthly line is worked on the month so far, less what its earlier checks were charged. */
function monthlyLine(
	kind: 'statutoryMinimum' | 'publicEducation',
	percent: string,
	base: Worked,
	trs: Charged
): Line {
	const soFar = percentLine(kind, percent, base);
	const due = adding(
		soFar,
		[["Charged on the month's earlier checks", trs.month[kind].negated()]],
		'Due on this check'
	);
	return line(kind, due.amount, due.workings, { rate: percent });
}

function monthWagesIn373(month: TrsFigures): Worked {
	const wages = given('TRS wages in the TRS month so far', month.trsWages);
	return adding(
		wages,
		[['Extra duty without Expense 373', month.wagesOutside373.negated()]],
		'Wages under TRS 373'
	);
}

/** TRS 373: the district pays the state's share on pay above the state minimum. */
function statutoryMinimum(month: TrsFigures, trs: Charged, rates: TrsRates): Line {
	const wages = monthWagesIn373(month);
	// Federally paid wages already bear the grant contribution.
	const covered = Money.max(month.stateMinimum, month.federalWagesIn373);
	const amount = wages.amount.minus(covered).atLeastZero();
	const words = covered.equals(month.stateMinimum)
		? '− State minimum'
		: '− Federal wages, which pass the state minimum';
	const workings = [...wages.workings, shown(words, covered), shown('= The part above it', amount)];
	return monthlyLine('statutoryMinimum', rates.statePercent, { amount, workings }, trs);
}

function publicEducationOnMinimum(month: TrsFigures, trs: Charged, rates: TrsRates): Line {
	const wages = monthWagesIn373(month);
	const amount = Money.min(wages.amount, month.stateMinimum);
	const workings = [
		...wages.workings,
		shown('State minimum', month.stateMinimum),
		shown('The lower of the two', amount)
	];
	const base = adding(
		{ amount, workings },
		[['Extra duty without Expense 373', month.wagesOutside373]],
		'Public education wages'
	);
	return monthlyLine('publicEducation', rates.publicEducationPercent, base, trs);
}

/** What a whole month requires of the two monthly lines, for someone with a state minimum. */
export function dueForMonth(month: TrsFigures, newMember: boolean, rates: TrsRates): Money {
	const nothing = { month: { statutoryMinimum: Money.zero, publicEducation: Money.zero } };
	return total([
		publicEducationOnMinimum(month, nothing, rates),
		...(newMember ? [] : [statutoryMinimum(month, nothing, rates)])
	]);
}

function memberLines(earnings: readonly Earning[], trs: TrsFacts, rates: TrsRates): Line[] {
	const check = trsFigures(earnings, trs);
	const month: TrsFigures = {
		trsWages: trs.month.trsWages.plus(check.trsWages),
		wagesOutside373: trs.month.wagesOutside373.plus(check.wagesOutside373),
		federalWagesIn373: trs.month.federalWagesIn373.plus(check.federalWagesIn373),
		stateMinimum: trs.month.stateMinimum.plus(check.stateMinimum)
	};
	const wages = given('TRS wages', check.trsWages);
	const federal = given('TRS wages charged to federal funds', federalPart(wagesIn(earnings)));
	const hasMinimum = trs.stateMinimum !== null;

	// In a new member's first 90 days the district pays the state's share on all pay, once.
	const stateShare = trs.newMember
		? [
				percentLine(
					'newMember',
					rates.statePercent,
					given('TRS wages in a month of the first 90 days', check.trsWages)
				)
			]
		: [
				percentLine('federalGrant', rates.statePercent, federal),
				...(hasMinimum ? [statutoryMinimum(month, trs, rates)] : [])
			];
	return [
		percentLine('trsDeposit', rates.memberPercent, wages),
		percentLine('trsCare', rates.memberCarePercent, wages),
		percentLine('districtTrsCare', rates.employerCarePercent, wages),
		...stateShare,
		percentLine('federalGrantCare', rates.federalCarePercent, federal),
		hasMinimum
			? publicEducationOnMinimum(month, trs, rates)
			: percentLine('publicEducation', rates.publicEducationPercent, wages)
	];
}

export function trsLines(earnings: readonly Earning[], trs: TrsFacts, rates: TrsRates): Line[] {
	if (trs.member)
		return memberLines(earnings, trs, rates).filter(
			({ kind }) => !(trs.ersRetiree && CARE_LINES.includes(kind))
		);
	if (!trs.retireeSurcharge) return [];
	return [
		percentLine(
			'pensionSurcharge',
			rates.pensionSurchargePercent,
			given("The retiree's wages", total(wagesIn(earnings)))
		)
	];
}
