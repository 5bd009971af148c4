(** TRUSTED. Minimum cost with ranges of supply, reverse costs and forbidden arcs. *)
Require Export Spec.

Section SpecWideCosts.
Context {G : ordered_group} {M : product G}.

(** A node that is no terminal sends out, net, an amount in its range. A fixed supply is a range
    with equal ends. The network's own [supply] plays no part. *)
Record ranges := {
  has_least : nat -> bool;  least : nat -> num;
  has_most : nat -> bool;   most : nat -> num }.
Definition in_ranges N S x := all_below (nodes N) (fun v => role N v = Inner ->
  (has_least S v = true -> least S v <= outflow N x v) /\
  (has_most S v = true -> outflow N x v <= most S v)).
Definition allowed N S x := within_bounds N x /\ in_ranges N S x.

(** A negative amount goes from an arc's head to its tail, and pays [reverse] for each unit. An
    undirected edge has its cost, or its reverse cost, there. A directed arc has minus its cost. *)
Definition paid (cost reverse amount : num) :=
  if ltb amount zero then reverse * (zero - amount) else cost * amount.
Definition paid_for N (cost reverse x : nat -> num) :=
  sum (arcs N) (fun a => paid (cost a) (reverse a) (x a)).

Definition allowed_rival N S x y := allowed N S y /\ value_of N y = value_of N x.
Definition cheapest_allowed N S cost reverse x total :=
  allowed N S x /\ paid_for N cost reverse x = total /\
  forall y, allowed_rival N S x y -> total <= paid_for N cost reverse y.
Definition none_allowed N S := forall x, ~ allowed N S x.
Definition ever_cheaper_allowed N S cost reverse x :=
  allowed N S x /\ exists rate, rate < zero /\ forall t, zero <= t ->
    exists y, allowed_rival N S x y /\
              paid_for N cost reverse y <= paid_for N cost reverse x + t * rate.

(** A cost of infinity forbids flow that way. Every claim, here and in Spec.v, sees the bounds only
    through [within_bounds]. So a claim about a network that [stands_for] the given bounds is one
    about the flows that keep to those and go no forbidden way. *)
Record given_bounds := {
  has_given_lower : nat -> bool;  given_lower : nat -> num;  no_backward : nat -> bool;
  has_given_upper : nat -> bool;  given_upper : nat -> num;  no_forward : nat -> bool }.
Definition permitted B a (amount : num) :=
  ((has_given_lower B a = true -> given_lower B a <= amount) /\
   (no_backward B a = true -> zero <= amount)) /\
  ((has_given_upper B a = true -> amount <= given_upper B a) /\
   (no_forward B a = true -> amount <= zero)).
Definition stands_for N B :=
  forall x, within_bounds N x <-> all_below (arcs N) (fun a => permitted B a (x a)).
End SpecWideCosts.
