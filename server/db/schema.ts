// The tables and views of ./migrations, as Kysely sees them. Amounts, days and instants are text.
import type { Generated, Selectable } from 'kysely';
import type { AccountCode } from '$lib/domain/account-code';
import type { CheckTotal, FindingKind, LineKind, Working, YearTotal } from '$lib/domain/check';
import type { Stretch } from '$lib/domain/contracts';
import type { Day, Month } from '$lib/domain/day';
import type { DeductionType } from '$lib/domain/deductions';
import type { Frequency, RunOptions, RunType, Step } from '$lib/domain/pay-dates';
import type { Rates, TaxYear, TrsRates } from '$lib/domain/rates';
import type { Role } from '$lib/domain/roles';
import type {
	EmployeeStatus,
	FicaStatus,
	PayStatus,
	PayType,
	TrsStatus,
	W4
} from '$lib/domain/staff';
import type { CollectionName, Outcome, ReturnedEntry, ServerState } from '$lib/domain/sync';
import type { Entry } from '$lib/domain/transmittals/entry';
import type { SkippedDeduction } from '../payroll/calculate/finding';
import type { PayTerms } from '../payroll/calculate/records';

type Id = Generated<string>;
type Now = Generated<string>;
type Defaults<Columns> = { [Name in keyof Columns]: Generated<Columns[Name]> };

interface DatedRow {
	empNbr: string;
	startDate: Day | null;
	endDate: Day | null;
}

interface Address {
	address: string | null;
	city: string | null;
	state: string | null;
	zip: string | null;
}

interface Check extends Record<CheckTotal, string> {
	id: string;
	cycleId: string;
	empNbr: string;
	reverses: string | null;
	name: string;
	payCampus: string;
	payTerms: PayTerms;
}

interface DistrictTables {
	installation: { epoch: string; demo: boolean; keyCheck: string | null };
	users: {
		id: Id;
		name: string;
		email: string;
		roles: Role[];
		campuses: string[];
		empNbr: string | null;
		active: Generated<boolean>;
	};
	sessions: { id: Id; userId: string; expiresAt: string };
	credentials: {
		id: Id;
		userId: string;
		providerId: string;
		accountId: string;
		password: string | null;
	};
	auditLog: {
		id: Id;
		at: Now;
		actorId: string | null;
		actorName: string;
		action: string;
		summary: string;
		empNbr: string | null;
		detail: object | null;
	};
	district: Address & {
		one: Generated<boolean>;
		name: string;
		districtNbr: string | null;
		ein: string | null;
		bankName: string | null;
		routingNbr: string | null;
		bankAccountSealed: string | null;
	} & Defaults<{
			clearingFund: string;
			firstCheckNbr: number;
			teaContribution: string;
			unemploymentPercent: string;
			netChangePercent: string;
		}>;
	campuses: { code: string; name: string };
	funds: { code: string; name: string; federal: Generated<boolean> };
	accounts: { code: AccountCode } & Defaults<{
		fund: string;
		description: string;
		derived: boolean;
	}>;
	jobCodes: { code: string; description: string };
	workersCompCodes: { code: string; description: string; percent: Generated<string> };
	extraDutyCodes: { code: string; description: string } & Defaults<{
		accountType: 'G' | 'S';
		expense373: boolean;
	}>;
	deductionCodes: {
		code: string;
		type: DeductionType;
		description: string;
		percent: string | null;
		childSupport: Generated<boolean>;
		plan457: Generated<boolean>;
		liabilityObject: string | null;
	};
	journalObjects: { posting: string; object: string };
	taxYears: { year: number; figures: TaxYear };
	trsRates: { fromDate: Day; figures: TrsRates };
}

interface StaffTables {
	employees: Address & {
		empNbr: string;
		lastName: string;
		firstName: string;
		birthDate: Day | null;
		ssnSealed: string | null;
		ssnDigest: string | null;
		workEmail: string | null;
		frequency: Frequency;
		payCampus: string;
		terminationDate: Day | null;
		fica: FicaStatus;
		trsStatus: TrsStatus;
		trsBeginDate: Day | null;
		trsDay90: Day | null;
	} & Defaults<{
			employeeStatus: EmployeeStatus;
			payStatus: PayStatus;
			retireeSurcharge: boolean;
			ersRetiree: boolean;
		}>;
	w4s: { empNbr: string } & Defaults<W4>;
	bankAccounts: {
		empNbr: string;
		position: Generated<number>;
		routingNbr: string;
		accountSealed: string;
		accountDigest: string;
		accountType: 'checking' | 'savings';
	};
	jobs: DatedRow & {
		id: Id;
		jobCode: string;
		isPrimary: Generated<boolean>;
		payType: PayType;
		campus: string;
		workersCompCode: string | null;
		standingHours: string | null;
		contractTotal: string | null;
		annualPayments: number | null;
		contractDays: string | null;
		payoffDate: Day | null;
		stateMinimum: string | null;
		openingBalance: string | null;
		openingPayments: number | null;
	};
	payRates: DatedRow & { jobCode: string; hourlyRate: string | null; overtimeRate: string | null };
	distributions: DatedRow & {
		jobCode: string;
		position: number;
		accountCode: AccountCode;
		accountType: Generated<'G' | 'X'>;
		percent: string;
	};
	deductions: DatedRow & { id: Id; code: string } & Defaults<{
			amount: string;
			employerAmount: string;
			cafe125: boolean;
			refund: boolean;
			employerFactor: number;
			teaFactor: number;
			openingPayments: number;
		}>;
	stipends: DatedRow & {
		id: Id;
		code: string;
		amount: string;
		accountCode: AccountCode | null;
		openingPayments: Generated<number>;
	};
	repricings: {
		id: Id;
		jobId: string;
		totalChange: string;
		paymentsChange: number;
		payment: string;
		salary: string;
		stretches: Stretch[];
		terminationDate: Day | null;
		reason: string;
		madeBy: string;
		madeAt: Now;
	};
	openingBalances: { empNbr: string; year: number; quarter: number | null } & Defaults<
		Record<YearTotal | 'overtimePremium', string>
	>;
}

interface TransmittalTables {
	payDates: {
		id: Id;
		frequency: Frequency;
		payDate: Day;
		runType: RunType;
		beginDate: Day;
		endDate: Day;
		cutOff: Day | null;
		trsMonth: Month;
		twcQuarter: number;
	};
	importedFiles: { id: Id; name: string; digest: string; importedBy: string; importedAt: Now };
	transmittals: Entry & {
		id: string;
		revision: Generated<number>;
		officeOnly: boolean;
		state: Generated<ServerState>;
		notPaidReason: string | null;
		deleted: Generated<boolean>;
		makesUpFor: string | null;
		importedFileId: string | null;
		enteredBy: string;
		enteredById: string | null;
		enteredAt: Now;
		changedBy: string | null;
		changedById: string | null;
		changedAt: string | null;
	};
	devices: { id: string; userId: string; lastSeenAt: Now; unsent: Generated<number> };
	pushedChanges: {
		id: string;
		deviceId: string;
		userId: string;
		outcome: Outcome;
		receivedAt: Now;
	};
	returnedEntries: {
		id: string;
		transmittalId: string;
		action: ReturnedEntry['action'];
		typed: string;
		serverVersion: Entry | null;
		reason: string;
		campus: string | null;
		userId: string;
		deviceId: string;
		returnedAt: Now;
		resolution: 'accepted' | 'replaced' | 'discarded' | null;
		resolvedBy: string | null;
		resolvedAt: string | null;
	};
	syncFeed: {
		collection: CollectionName;
		id: string;
		xid: string;
		audience: string[];
		ever: string[];
	};
}

interface HistoryTables {
	cycles: {
		id: Id;
		payDateId: string;
		adjustmentNbr: Generated<number>;
		step: Generated<Step>;
		options: RunOptions | null;
		rates: Rates | null;
		fingerprint: string | null;
		readDigests: Record<string, string> | null;
		calculatedBy: string | null;
		calculatedById: string | null;
		calculatedAt: string | null;
		postedBy: string | null;
		postedAt: string | null;
		posted: Generated<boolean>;
	};
	checks: Check;
	checkLines: {
		checkId: string;
		lineNbr: number;
		kind: LineKind;
		label: string;
		amount: string;
		wages: string | null;
		code: string | null;
		deductionType: DeductionType | null;
		cafe125: boolean;
		jobCode: string | null;
		hours: string | null;
		rate: string | null;
		transmittalId: string | null;
		balanceId: string | null;
		payments: number;
		workings: Working[];
	};
	checkCharges: { checkId: string; lineNbr: number; accountCode: AccountCode; amount: string };
	findings: {
		id: Id;
		cycleId: string;
		position: number;
		empNbr: string | null;
		name: string | null;
		kind: FindingKind;
		message: string;
		transmittalId: string | null;
		skipped: SkippedDeduction | null;
	};
	payments: { checkNbr: number; checkId: string; method: 'check' | 'deposit'; madeAt: Now };
	journals: {
		id: Id;
		journalNbr: number;
		cycleId: string;
		period: Month;
		createdBy: string;
		createdAt: Now;
	};
	journalLines: { journalId: string; accountCode: AccountCode; amount: string };
	ledgerPostings: { journalId: string; interfacedBy: string; interfacedAt: Now };
}

type PostedCheck = Check & {
	payDateId: string;
	postedAt: string;
	payDate: Day;
	runType: RunType;
	trsMonth: Month;
};

interface Views {
	postedChecks: PostedCheck;
	/** Posted checks that are neither voids nor voided. */
	standingChecks: PostedCheck;
	contractBalances: {
		jobId: string;
		total: string;
		balance: string;
		remainingPayments: number;
		salary: string;
		repricedPayment: string | null;
		repricedForTermination: Day | null;
		moved: boolean;
	};
	paymentBalances: { id: string; remainingPayments: number; moved: boolean };
	yearFigures: { empNbr: string; year: number } & Record<YearTotal, string>;
}

export type Database = DistrictTables & StaffTables & TransmittalTables & HistoryTables & Views;
export type Row<Table extends keyof Database> = Selectable<Database[Table]>;
