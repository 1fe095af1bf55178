-- Employees and their dated rows. A null start or end date leaves that end open.

create table employees (
	emp_nbr text primary key check (emp_nbr ~ '^\d{6}$'),
	last_name text not null,
	first_name text not null,
	birth_date date,
	ssn_sealed text,
	ssn_digest text unique,
	address text,
	city text,
	state text,
	zip text,
	work_email text,
	employee_status text not null default '1',
	pay_status text not null default 'A' check (pay_status in ('A', 'I')),
	frequency text not null check (frequency in ('biweekly', 'semimonthly', 'monthly')),
	pay_campus text not null references campuses,
	termination_date date,
	fica text not null check (fica in ('Y', 'M', 'N')),
	trs_status text not null check (trs_status in ('1', '2', '3', '4', '5', '6')),
	trs_begin_date date,
	trs_day90 date,
	retiree_surcharge boolean not null default false,
	ers_retiree boolean not null default false
);

create table w4s (
	emp_nbr text primary key references employees,
	status text not null default 'single' check (status in ('single', 'married', 'head')),
	step2 boolean not null default false,
	step3 amount not null default 0,
	step4a amount not null default 0,
	step4b amount not null default 0,
	step4c amount not null default 0,
	allowances integer,
	exempt boolean not null default false
);

create table bank_accounts (
	emp_nbr text not null references employees,
	position integer not null default 1,
	routing_nbr text not null,
	account_sealed text not null,
	account_digest text not null,
	account_type text not null check (account_type in ('checking', 'savings')),
	primary key (emp_nbr, position)
);

create table jobs (
	id uuid primary key default gen_random_uuid(),
	emp_nbr text not null references employees,
	job_code text not null references job_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	is_primary boolean not null default false,
	pay_type text not null check (pay_type in ('1', '2', '3', '4')),
	campus text not null references campuses,
	workers_comp_code text references workers_comp_codes,
	standing_hours numeric,
	contract_total amount,
	annual_payments integer check (annual_payments > 0),
	contract_days numeric check (contract_days > 0),
	payoff_date date,
	state_minimum amount,
	-- As they stood when the contract came in. See the view contract_balances for today's.
	opening_balance amount,
	opening_payments integer check (opening_payments >= 0),
	unique nulls not distinct (emp_nbr, job_code, start_date),
	check (
		num_nonnulls(contract_total, annual_payments, opening_balance, opening_payments)
		= case when pay_type in ('1', '2') then 4 else 0 end
	)
);

create table pay_rates (
	emp_nbr text not null references employees,
	job_code text not null references job_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	hourly_rate numeric,
	overtime_rate numeric,
	unique nulls not distinct (emp_nbr, job_code, start_date)
);

create table distributions (
	emp_nbr text not null references employees,
	job_code text not null references job_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	-- A split's odd cent goes to the earlier row, so the order is data.
	position integer not null,
	account_code text not null references accounts,
	account_type text not null default 'G' check (account_type in ('G', 'X')),
	percent numeric not null check (percent > 0),
	unique nulls not distinct (emp_nbr, job_code, start_date, position)
);

create table deductions (
	id uuid primary key default gen_random_uuid(),
	emp_nbr text not null references employees,
	code text not null references deduction_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	amount amount not null default 0,
	employer_amount amount not null default 0,
	cafe125 boolean not null default false,
	refund boolean not null default false,
	employer_factor integer not null default 1,
	tea_factor integer not null default 1,
	-- 99 is ongoing.
	opening_payments integer not null default 99 check (opening_payments between 0 and 99),
	unique nulls not distinct (emp_nbr, code, start_date)
);

create table stipends (
	id uuid primary key default gen_random_uuid(),
	emp_nbr text not null references employees,
	code text not null references extra_duty_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	amount amount not null,
	account_code text references accounts,
	opening_payments integer not null default 99 check (opening_payments between 0 and 99),
	unique nulls not distinct (emp_nbr, code, start_date)
);

-- Signed adjustments to a contract.
create table repricings (
	id bigint generated always as identity primary key,
	job_id uuid not null references jobs,
	total_change amount not null,
	payments_change integer not null,
	payment amount not null,
	-- The full-year salary from here on, which gives the daily rate.
	salary amount not null,
	stretches jsonb not null,
	-- The termination that this re-pricing allowed for.
	termination_date date,
	reason text not null,
	made_by text not null,
	made_at timestamptz not null default now()
);
create index on repricings (job_id);
create trigger append_only before update or delete or truncate on repricings
	execute function refuse_change();

create table opening_balances (
	emp_nbr text not null references employees,
	year integer not null,
	quarter integer check (quarter between 1 and 4),
	gross amount not null default 0,
	withholding_wages amount not null default 0,
	federal_tax amount not null default 0,
	social_security_wages amount not null default 0,
	social_security amount not null default 0,
	medicare_wages amount not null default 0,
	medicare amount not null default 0,
	trs_wages amount not null default 0,
	trs_deposit amount not null default 0,
	deferred403b amount not null default 0,
	deferred457 amount not null default 0,
	dependent_care amount not null default 0,
	unemployment_wages amount not null default 0,
	overtime_premium amount not null default 0,
	unique nulls not distinct (emp_nbr, year, quarter)
);
