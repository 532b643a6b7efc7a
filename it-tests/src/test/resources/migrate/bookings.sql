-- A table as years of production leave it: typed, constrained, indexed, granted and depended on.
do $$ begin
  create role travel_owner; create role travel_app; create role travel_reports;
exception when duplicate_object then null; end $$;
create schema travel authorization travel_owner;
grant usage on schema travel to travel_app, travel_reports;
set role travel_owner;
set search_path = travel;

create type cabin as enum ('economy', 'business', 'first');
create domain phone as text check (value like '+%');
create table agency (id int primary key);
insert into agency select generate_series(1, 4);

create table bookings (
  id bigint generated always as identity (start 1000 increment 2) primary key,
  flight_no int not null,
  seat smallint not null default 1 check (seat > 0),
  flight_departs timestamptz not null default now(),
  flight_fare numeric(8, 2) not null check (flight_fare > 0),
  airport_code char(3) not null,
  airport_name text collate "POSIX" not null,
  airport_latitude float8,
  passenger_id int not null,
  passenger_name varchar(40) not null,
  passenger_phone phone,
  passenger_wishes jsonb default '{}',
  cabin cabin not null default 'economy',
  agency_id int not null references agency on update cascade,
  bags int not null default 0,
  price numeric generated always as (flight_fare + 20 * bags) stored,
  receipt serial,
  changed_at timestamptz not null default now(),
  unique (flight_no, seat));
create index bookings_upgrades on bookings (changed_at) where cabin <> 'economy';
create index bookings_board on bookings (airport_code, flight_departs desc);
create index bookings_phone on bookings (reverse(passenger_phone));
comment on table bookings is 'One row for each seat sold';
comment on column bookings.passenger_phone is 'Personal data';

insert into bookings (flight_no, seat, flight_departs, flight_fare, airport_code, airport_name, airport_latitude,
  passenger_id, passenger_name, passenger_phone, passenger_wishes, cabin, agency_id, bags)
select f, s, timestamptz '2024-03-01 06:00+00' + f * interval '97 min', 50 + f % 13 * 7.5,
  'A' || a, 'Airport ' || a, a / 7.0, p, 'Passenger ' || p, '+' || nullif(p % 11, 0) || p,
  jsonb_build_object('meal', p % 3), (enum_range(null::cabin))[1 + s % 3], 1 + (f + s) % 4, f * s % 3
from generate_series(1, 200) f, generate_series(1, 5) s, mod(f, 9) a, mod(f * 31 + s * 17, 150) p;

create function touch() returns trigger language plpgsql as 'begin new.changed_at = now(); return new; end';
create trigger touch before update on bookings for each row execute function touch();
create function add_bag(booking bigint) returns void language sql
  as 'update travel.bookings set bags = bags + 1 where id = booking';
create table complaint (id serial primary key, booking_id bigint not null references bookings on delete cascade);
insert into complaint (booking_id) select id from bookings where seat = 5 and flight_no % 40 = 0;
create view takings as select airport_name, sum(price) from bookings group by 1;

grant select, insert, update, delete on bookings to travel_app;
grant usage on all sequences in schema travel to travel_app;
grant select (id, airport_name, price) on bookings to travel_reports;
