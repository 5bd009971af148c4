(** TRUSTED. How a network and a witness are handed to the functions, and what is promised. *)
Require Export Python Spec.

Notation numbers size f := (Column size (fun i => Num (f i))).
Notation flags size f := (Column size (fun i => Bool (f i))).
Notation integers size f := (Column size (fun i => Int (f i))).
Notation naturals size f := (Column size (fun i => Int (Z.of_nat (f i)))).
Notation both first second := (Column 2 (fun i => match i with O => first | S _ => second end)).
Notation rows size sizes f := (Column size (fun row => numbers (sizes row) (f row))).

Section Arguments.
Context {G : ordered_group}.

(** [tails] has an entry for each arc and [supply] for each node. The others have any length. *)
Record lengths := {
  of_heads : nat;  of_lower : nat;  of_upper : nat;  of_has_lower : nat;  of_has_upper : nat;
  of_is_source : nat;  of_is_sink : nat }.
Definition columns (L : lengths) (N : network) (tails heads : nat -> Z) := Object [
  ("tails", integers (arcs N) tails);
  ("heads", integers (of_heads L) heads);
  ("lower", numbers (of_lower L) (lower N));
  ("upper", numbers (of_upper L) (upper N));
  ("has_lower", flags (of_has_lower L) (has_lower N));
  ("has_upper", flags (of_has_upper L) (has_upper N));
  ("is_source", flags (of_is_source L) (is_source N));
  ("is_sink", flags (of_is_sink L) (is_sink N));
  ("supply", numbers (nodes N) (supply N));
  ("zero", Num zero)]%string.
Definition any_net L N := columns L N (fun a => Z.of_nat (tail N a)) (fun a => Z.of_nat (head N a)).

Definition right_lengths (N : network) :=
  Build_lengths (arcs N) (arcs N) (arcs N) (arcs N) (arcs N) (nodes N) (nodes N).
Definition in_shape L N := L = right_lengths N /\ well_formed N.

(** This is [any_net (right_lengths N) N], written out. *)
Definition net (N : network) := Object [
  ("tails", naturals (arcs N) (tail N));         ("heads", naturals (arcs N) (head N));
  ("lower", numbers (arcs N) (lower N));         ("upper", numbers (arcs N) (upper N));
  ("has_lower", flags (arcs N) (has_lower N));   ("has_upper", flags (arcs N) (has_upper N));
  ("is_source", flags (nodes N) (is_source N));  ("is_sink", flags (nodes N) (is_sink N));
  ("supply", numbers (nodes N) (supply N));      ("zero", Num zero)]%string.

(** The call ends, raises nothing, and returns False, or else returns True and the claim holds. *)
Definition true_only_if (result : option value) (claim : Prop) :=
  result = Some (Bool false) \/ (result = Some (Bool true) /\ claim).
End Arguments.
