import { today } from '$lib/domain/day';
import { EMPLOYEE_STATUSES, type EmployeeStatus } from '$lib/domain/staff/codes';
import { peopleFor, type Person } from '../selection';
import { defineReport, empNbrAndName, text } from '../table';

const EXTRACTED: readonly EmployeeStatus[] = ['1', '2', '3', '4', '5', '6', 'A'];

export const tsdsStaff = defineReport<Person>(
	async ({ db }, parameters) => {
		const { byNumber, arrange, groupOf } = await peopleFor(db, parameters);
		const rows = [...byNumber.values()].filter(
			({ employeeStatus, payTypes }) =>
				EXTRACTED.includes(employeeStatus) && payTypes.some((payType) => payType !== '4')
		);
		return {
			about: 'Pay types 1 to 3, with employee status 1 to 6 or A',
			stem: today(),
			rows: arrange(rows),
			groupOf
		};
	},
	[
		...empNbrAndName(),
		text('Employee Status', (one) => one.employeeStatus),
		text('Status', (one) => EMPLOYEE_STATUSES[one.employeeStatus]),
		text('Pay Types', (one) => one.payTypes.toSorted().join(' ')),
		text('Primary Campus', (one) => one.primaryCampus),
		text('Original Emp Date', (one) => one.originalEmpDate),
		text('Termination Date', (one) => one.terminationDate)
	]
);
