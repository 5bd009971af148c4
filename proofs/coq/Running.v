(** Running a function on integers, to conclude its claim from its theorem. *)
Require Export Arguments Instances.

Lemma accepted {result claim} : true_only_if result claim -> result = Some (Bool true) -> claim.
Proof. now intros [->|[_ Claim]]. Qed.

Ltac by_running theorem := apply (accepted theorem); vm_compute; reflexivity.

(** The same, for a theorem whose claim begins with the shape of the arguments. *)
Ltac by_running_past_shape theorem :=
  let Claim := fresh in
  assert (Claim := accepted theorem ltac:(vm_compute; reflexivity));
  repeat first [exact Claim | apply proj2 in Claim].

Definition entries (list : list Z) i : num := nth i list 0%Z.
Definition members (list : list nat) v := existsb (Nat.eqb v) list.
