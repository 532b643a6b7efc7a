-- Splits public.sales into 2 tables, and creates the view public.sales_joined
-- that gives its rows back. The source is only read.
--
-- It is one transaction. If the data no longer fits the design, it fails and
-- leaves nothing behind.

-- One snapshot of the source, without blocking its writers.
begin isolation level repeatable read;

-- Read this file as it was written, print floats in full so that they compare
-- exactly, and fail rather than let a row security policy hide rows.
set local client_encoding = 'UTF8';
set local standard_conforming_strings = on;
set local extra_float_digits = 3;
set local row_security = off;
set local jit = off;
set local search_path = public;

do $unjoin$
#variable_conflict use_column
begin
  if not (to_regclass('public.sales') is not null)
  then
    raise exception using message =
        'Unjoin: There is no public.sales. Check that this is the right database.';
  end if;

  -- Never write into a table that is already there.
  if to_regclass('public.sales_joined') is not null
    or to_regclass('public.sale') is not null
    or to_regclass('public.item') is not null
  then
    raise exception using message =
        'Unjoin: A table or view that this script creates exists already. If it has run before, roll back first.';
  end if;
end $unjoin$;

-- One row for each item_id.
create table public.item (
  item_id integer not null,
  item_name text not null
);

comment on table public.item is 'Made by Unjoin migration 731a2f4f.';

-- One row for each sale_id.
create table public.sale (
  sale_id integer not null,
  shop_id integer not null,
  item_id integer not null
);

comment on table public.sale is 'Made by Unjoin migration 731a2f4f.';

-- Fill the tables. Should a key have come to stand for two different rows,
-- both are copied, so that the key fails and neither is lost.
insert into public.item (item_id, item_name)
select distinct s.item_id, s.item_name
from public.sales s;

insert into public.sale (sale_id, shop_id, item_id)
select s.sale_id, s.shop_id, s.item_id
from public.sales s;

alter table public.item
  add primary key (item_id);

alter table public.sale
  add primary key (sale_id),
  add foreign key (item_id) references public.item (item_id);

create index on public.sale (item_id);

-- The source's rows, joined back together.
create view public.sales_joined as
select t0.sale_id, t0.shop_id, t0.item_id, t1.item_name
from public.sale t0
left join public.item t1 on t1.item_id = t0.item_id;

comment on view public.sales_joined is 'Made by Unjoin migration 731a2f4f.';

do $unjoin$
#variable_conflict use_column
begin
  -- Default privileges could show others what the source hid from them, so
  -- only the owner keeps access.
  declare
    command text;
  begin
    for command in
      select distinct format('revoke all on %s from %s', oid::regclass,
          case grantee when 0 then 'public' else grantee::regrole::text end)
      from pg_catalog.pg_class, aclexplode(relacl)
      where grantee <> relowner
          and oid in (to_regclass('public.sale'), to_regclass('public.item'),
          to_regclass('public.sales_joined'))
    loop
      execute command;
    end loop;
  end;

  -- Statistics, so that the view's joins are planned well.
  analyze public.sale, public.item;
end $unjoin$;

do $unjoin$
#variable_conflict use_column
begin
  -- The view must have the source's columns, in its order and with its types.
  if exists (
    select 1 from (
      select place, label, kind from (
        select row_number() over (order by attnum) as place, attname as label,
          concat_ws(' ', atttypid, atttypmod, attcollation) as kind
        from pg_catalog.pg_attribute
        where attrelid = to_regclass('public.sales') and attnum > 0
            and not attisdropped
      ) a
      union all
      select place, label, kind from (
        select row_number() over (order by attnum) as place, attname as label,
          concat_ws(' ', atttypid, atttypmod, attcollation) as kind
        from pg_catalog.pg_attribute
        where attrelid = to_regclass('public.sales_joined') and attnum > 0
            and not attisdropped
      ) b
    ) c
    group by place, label, kind having count(*) <> 2)
  then
    raise exception using message =
        'Unjoin: The columns of public.sales and public.sales_joined differ. If the source was altered, write the migration again.';
  end if;
end $unjoin$;

commit;
