-- Checks and journals. A calculation writes its checks here and posting freezes those very rows,
-- so what was reviewed is what is posted.

create table checks (
	id uuid primary key,
	cycle_id uuid not null references cycles,
	emp_nbr text not null references employees,
	-- A void points at the check whose signs it turns.
	reverses uuid unique references checks deferrable,
	-- An issue points at the voided check that it stands in for.
	replaces uuid unique references checks deferrable,
	made_at timestamptz not null default clock_timestamp(),
	name text not null,
	pay_campus text not null,
	-- The employee's pay rates and bank accounts as the run read them.
	pay_terms jsonb not null,
	gross amount not null,
	withholding_wages amount not null,
	table_wages amount not null,
	federal_tax amount not null,
	social_security_wages amount not null,
	social_security amount not null,
	medicare_wages amount not null,
	medicare amount not null,
	trs_wages amount not null,
	trs_deposit amount not null,
	trs_care amount not null,
	deductions amount not null,
	net amount not null check (net >= 0 or reverses is not null),
	employer_cost amount not null,
	deferred403b amount not null,
	deferred457 amount not null,
	dependent_care amount not null,
	unemployment_wages amount not null,
	wages_outside373 amount not null,
	federal_wages_in373 amount not null,
	state_minimum amount not null,
	statutory_minimum amount not null,
	public_education amount not null,
	check (net = gross - federal_tax - social_security - medicare - trs_deposit - trs_care - deductions)
);
create unique index one_check_a_cycle on checks (cycle_id, emp_nbr) where reverses is null and replaces is null;
create index on checks (cycle_id);
create index on checks (emp_nbr);

create table check_lines (
	check_id uuid not null references checks,
	line_nbr smallint not null,
	kind text not null,
	label text not null,
	amount amount not null,
	-- The wages that a tax or contribution was worked on.
	wages amount,
	code text,
	deduction_type text,
	cafe125 boolean not null,
	job_code text,
	hours numeric,
	rate numeric,
	-- Unique, so that none is paid twice. An absence has its leave line, and may have a dock.
	transmittal_id uuid references transmittals,
	-- The job, deduction, stipend or leave balance that this line draws on.
	balance_id uuid,
	payments smallint not null,
	-- The signed change to a leave balance.
	units numeric,
	workings json not null,
	primary key (check_id, line_nbr)
);
create unique index paid_once on check_lines (transmittal_id, (kind = 'leaveUsed'))
	where transmittal_id is not null;
create index on check_lines (balance_id) where balance_id is not null;

create table check_charges (
	check_id uuid not null references checks,
	line_nbr smallint not null,
	account_code text not null,
	amount amount not null,
	primary key (check_id, line_nbr, account_code)
);

create table findings (
	id uuid primary key default gen_random_uuid(),
	cycle_id uuid not null references cycles,
	position integer not null,
	emp_nbr text references employees,
	name text,
	kind text not null,
	message text not null,
	transmittal_id uuid references transmittals,
	-- A deduction that was skipped, which an Addl Ded can make up.
	skipped jsonb
);
create index on findings (cycle_id);

create table payments (
	check_nbr integer primary key,
	check_id uuid not null references checks,
	method text not null check (method in ('check', 'deposit')),
	-- A reprint spoils the number before it.
	spoils integer unique references payments deferrable,
	made_at timestamptz not null default now()
);
create index on payments (check_id);

create view current_payments as
select * from payments where not exists (select from payments as later where later.spoils = payments.check_nbr);

-- An adjustment cycle takes voids and issues until its journal is saved.
create function guard_cycle_rows() returns trigger language plpgsql as $$
begin
	if exists (
		select from cycles where posted and id in (select cycle_id from touched)
		and not (tg_op = 'INSERT' and adjustment_nbr > 0 and step = 'posted')
	) then
		raise exception 'posted % is append-only', tg_table_name;
	end if;
	return null;
end $$;

create function guard_check_rows() returns trigger language plpgsql as $$
begin
	if exists (
		select from checks join cycles on cycles.id = cycle_id
		where posted and checks.id in (select check_id from touched)
		and not (tg_op = 'INSERT' and adjustment_nbr > 0 and made_at >= now())
	) then
		raise exception 'posted % is append-only', tg_table_name;
	end if;
	return null;
end $$;

create table journals (
	id uuid primary key default gen_random_uuid(),
	journal_nbr integer not null unique,
	cycle_id uuid not null unique references cycles,
	period text not null check (period ~ '^\d{4}-\d\d$'),
	created_by text not null,
	created_at timestamptz not null default now()
);

create table journal_lines (
	journal_id uuid not null references journals,
	account_code text not null references accounts,
	-- A debit is positive.
	amount amount not null check (amount <> 0),
	primary key (journal_id, account_code)
);

create function guard_journal_lines() returns trigger language plpgsql as $$
begin
	if exists (
		select from journals join cycles on cycles.id = cycle_id
		where journals.id in (select journal_id from touched) and step <> 'posted'
	) then
		raise exception 'a saved journal is append-only';
	end if;
	return null;
end $$;
create trigger guard after insert on journal_lines
	referencing new table as touched execute function guard_journal_lines();

create function require_balanced_funds() returns trigger language plpgsql as $$
begin
	if exists (
		select from journal_lines where journal_id = new.id
		group by left(account_code, 3) having sum(amount) <> 0
	) then
		raise exception 'every fund of a journal must balance';
	end if;
	return null;
end $$;
create constraint trigger balanced after insert on journals deferrable initially deferred
	for each row execute function require_balanced_funds();

-- A journal is in the ledger once it has a row here.
create table ledger_postings (
	journal_id uuid primary key references journals,
	interfaced_by text not null,
	interfaced_at timestamptz not null default now()
);

do $$
declare
	name text;
	guard text;
begin
	for name, guard in values
		('checks', 'guard_cycle_rows'), ('findings', 'guard_cycle_rows'),
		('check_lines', 'guard_check_rows'), ('check_charges', 'guard_check_rows')
	loop
		execute format('create trigger no_edit before update or truncate on %I execute function refuse_change()', name);
		execute format('create trigger no_add after insert on %I referencing new table as touched execute function %I()', name, guard);
		execute format('create trigger no_delete after delete on %I referencing old table as touched execute function %I()', name, guard);
	end loop;
	foreach name in array array['payments', 'journals', 'journal_lines', 'ledger_postings'] loop
		execute format('create trigger append_only before update or delete or truncate on %I execute function refuse_change()', name);
	end loop;
end $$;

-- No balance is stored. Each is an opening figure, plus adjustments, plus posted history.

create view posted_checks as
select checks.*, cycles.pay_date_id, run.posted_at as run_posted_at, pay_date, run_type, trs_month
from checks
join cycles on cycles.id = cycle_id and cycles.posted
join cycles as run on run.pay_date_id = cycles.pay_date_id and run.adjustment_nbr = 0
join pay_dates on pay_dates.id = cycles.pay_date_id;

create view standing_checks as
select * from posted_checks
where reverses is null and not exists (select from posted_checks as void where void.reverses = posted_checks.id);

create view balances_used as
select balance_id, sum(amount) as amount, sum(payments)::integer as payments, sum(units) as units
from check_lines
join checks on checks.id = check_id
join cycles on cycles.id = cycle_id and cycles.posted
where balance_id is not null
group by balance_id;

create view contract_balances as
select
	jobs.id as job_id,
	contract_total + coalesce(changes.total, 0) as total,
	opening_balance + coalesce(changes.total, 0) - coalesce(used.amount, 0) as balance,
	opening_payments + coalesce(changes.payments, 0) - coalesce(used.payments, 0) as remaining_payments,
	coalesce(latest.salary, contract_total) as salary,
	latest.payment as repriced_payment,
	latest.termination_date as repriced_for_termination,
	used.balance_id is not null or latest.id is not null as moved
from jobs
left join balances_used as used on used.balance_id = jobs.id
left join (
	select job_id, sum(total_change) as total, sum(payments_change)::integer as payments, max(id) as last_id
	from repricings group by job_id
) as changes on changes.job_id = jobs.id
left join repricings as latest on latest.id = changes.last_id
where contract_total is not null;

create view balances_adjusted as
select balance_id, sum(units) as units from balance_adjustments group by balance_id;

create view payment_balances as
select id, case when ongoing then 99 else counted end as remaining_payments, counted, moved
from (
	select id, ongoing, coalesce(used.payments, 0) <> 0 as moved,
		(opening_payments + coalesce(adjusted.units, 0) - coalesce(used.payments, 0))::integer as counted
	from (
		select id, ongoing, opening_payments from deductions
		union all select id, ongoing, opening_payments from stipends
	) as rows
	left join balances_used as used on used.balance_id = rows.id
	left join balances_adjusted as adjusted on adjusted.balance_id = rows.id
) as counts;

create view leave_balances as
select leave_accounts.*, coalesce(adjusted.units, 0) + coalesce(used.units, 0) as balance,
	used.balance_id is not null as moved
from leave_accounts
left join balances_adjusted as adjusted on adjusted.balance_id = id
left join balances_used as used on used.balance_id = id;

-- Summed by employee and year, these are the year to date.
create view year_figures as
select emp_nbr, year, gross, withholding_wages, federal_tax, social_security_wages, social_security,
	medicare_wages, medicare, trs_wages, trs_deposit, deferred403b, deferred457, dependent_care,
	unemployment_wages, '-infinity'::timestamptz as run_posted_at
from opening_balances
union all
select emp_nbr, extract(year from pay_date)::integer, gross, withholding_wages, federal_tax,
	social_security_wages, social_security, medicare_wages, medicare, trs_wages, trs_deposit,
	deferred403b, deferred457, dependent_care, unemployment_wages, run_posted_at
from posted_checks;
