(** TRUSTED. What the claims of transport and assignment mean.

    Rows and columns are counted together as [lines]. A route is a cell that is not forbidden. *)
Require Export Spec.

Section SpecTransport.
Context {G : ordered_group} {M : product G}.

Record tableau := {
  lines : nat;   optional : nat -> bool;
  routes : nat;  row : nat -> nat;  column : nat -> nat }.
Definition sound_routes T :=
  all_below (routes T) (fun a => row T a < lines T /\ column T a < lines T)%nat.
Definition no_worse (maximize : bool) a b := if maximize then b <= a else a <= b.

(** Transport. A plan is a list of shipments. Each line moves its amount, or no more if optional. *)
Record plan := { shipments : nat; route : nat -> nat; shipped : nat -> num }.
Definition load T P v := sum (shipments P) (fun k =>
  when (row T (route P k) =? v) (shipped P k) + when (column T (route P k) =? v) (shipped P k)).
Definition meets T (amount : nat -> num) P :=
  all_below (shipments P) (fun k => (route P k < routes T)%nat /\ zero <= shipped P k) /\
  all_below (lines T) (fun v =>
    load T P v = amount v \/ (optional T v = true /\ load T P v <= amount v)).
Definition plan_cost (cost : nat -> num) P :=
  sum (shipments P) (fun k => cost (route P k) * shipped P k).
Definition best_plan T amount cost maximize P total :=
  meets T amount P /\ plan_cost cost P = total /\
  forall Q, meets T amount Q -> no_worse maximize total (plan_cost cost Q).

(** Assignment. Each line has a route through it, which the route's other line has too. Only an
    optional line may have none. Each pair is paid for at its row. *)
Definition assigns T (route_of : nat -> option nat) := all_below (lines T) (fun v =>
  match route_of v with
  | None => optional T v = true
  | Some a => (a < routes T)%nat /\ row T a <> column T a /\ (row T a = v \/ column T a = v) /\
              route_of (row T a) = Some a /\ route_of (column T a) = Some a
  end).
Definition paid_at T (cost : nat -> num) (route_of : nat -> option nat) v :=
  match route_of v with Some a => when (row T a =? v) (cost a) | None => zero end.
Definition assignment_cost T cost route_of := sum (lines T) (paid_at T cost route_of).
Definition best_assignment T cost maximize route_of total :=
  assigns T route_of /\ assignment_cost T cost route_of = total /\
  forall other, assigns T other -> no_worse maximize total (assignment_cost T cost other).

(** How the functions' integers are read. *)
Definition tableau_of n flags m (tails heads : nat -> Z) := {|
  lines := n;  optional := flags;
  routes := m;  row a := Z.to_nat (tails a);  column a := Z.to_nat (heads a) |}.
Definition plan_of size (used : nat -> Z) amounts :=
  {| shipments := size; route k := Z.to_nat (used k); shipped := amounts |}.
Definition choice_of (chosen : nat -> Z) v :=
  if (chosen v <? 0)%Z then None else Some (Z.to_nat (chosen v)).
End SpecTransport.
