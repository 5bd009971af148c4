(** TRUSTED. What the claims of roots.py mean, in any ordered ring. *)
Require Export Arguments.

Section SpecRoots.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.

(** The whole number z, as an element of the ring: 1 + ... + 1, or the opposite of such a sum. *)
Definition ones n := sum n (fun _ => one).
Definition integer z := ones (Z.to_nat z) - ones (Z.to_nat (- z)).

Fixpoint power x k := match k with O => one | S j => x * power x j end.
Definition is_root degree radicand r := zero <= r /\ power r (Z.to_nat degree) = integer radicand.

(** The sum of n multiples of roots. A sum of rational multiples is one of these, over a positive
    denominator that changes no sign. *)
Definition combination n (coefficient : nat -> Z) (root : nat -> num) :=
  sum n (fun i => integer (coefficient i) * root i).

(** The answer 2 claims nothing. *)
Definition tells_sign answer x :=
  answer = 2%Z \/ (answer = 1%Z /\ zero < x) \/ (answer = (-1)%Z /\ x < zero) \/
  (answer = 0%Z /\ x = zero).
End SpecRoots.

(** How a root and what is proposed about it are handed to a function. *)
Notation enclosed_root k n low high := (Object [
  ("degree"%string, Int k); ("radicand"%string, Int n);
  ("low"%string, Int low); ("high"%string, Int high)]).
Notation raised_root k n times := (Object [
  ("degree"%string, Int k); ("radicand"%string, Int n); ("times"%string, Int times)]).
