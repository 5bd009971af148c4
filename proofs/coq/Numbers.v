(** TRUSTED. The numbers: the textbook laws of an ordered abelian group and of an ordered ring. *)
Require Export ZArith Bool.

Class ordered_group := {
  num : Type;
  zero : num;
  add : num -> num -> num;
  opp : num -> num;
  le : num -> num -> Prop;
  add_comm : forall a b, add a b = add b a;
  add_assoc : forall a b c, add (add a b) c = add a (add b c);
  add_zero : forall a, add zero a = a;
  add_opp : forall a, add a (opp a) = zero;
  le_trans : forall a b c, le a b -> le b c -> le a c;
  le_antisym : forall a b, le a b -> le b a -> a = b;
  le_total : forall a b, le a b \/ le b a;
  le_add : forall a b c, le a b -> le (add a c) (add b c);
  (* The tests that Python's < and == make, and that they tell the truth. *)
  ltb : num -> num -> bool;
  eqb : num -> num -> bool;
  ltb_false : forall a b, ltb a b = false <-> le b a;
  eqb_true : forall a b, eqb a b = true <-> a = b }.

(** What Python's * does. A theorem about a group holds whatever that is. *)
Class product (G : ordered_group) := mul : num -> num -> num.

Definition sub {G : ordered_group} a b := add a (opp b).
Definition lt {G : ordered_group} a b := ~ le b a.
(** [n_times k x] is x + ... + x, with k terms. *)
Fixpoint n_times {G : ordered_group} (k : nat) x :=
  match k with O => zero | S j => add (n_times j x) x end.

Declare Scope num_scope.
Infix "+" := add : num_scope.
Infix "-" := sub : num_scope.
Infix "*" := mul : num_scope.
Infix "<=" := le : num_scope.
Infix "<" := lt : num_scope.
Open Scope num_scope.

Class ordered_ring (G : ordered_group) (M : product G) := {
  one : num;
  mul_one : forall a, one * a = a;
  mul_comm : forall a b, a * b = b * a;
  mul_assoc : forall a b c, a * (b * c) = (a * b) * c;
  mul_add : forall a b c, (a + b) * c = a * c + b * c;
  mul_positive : forall a b, zero < a -> zero < b -> zero < a * b }.
