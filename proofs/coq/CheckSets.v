(** What the functions of sets.py establish, and the two arguments that the set problems share. *)
Require Export SpecSets CheckFlows.
Require SourceSets.

Section CheckSets.
Context {G : ordered_group} {M : product G}.

Lemma size_of_gives n A :
  yields (SourceSets.size_of [flags n A]) (fun r => r = Int (Z.of_nat (count n A))).
Proof.
  enter. execute.
  apply (by_updating SourceSets._size Int (fun i size => size = Z.of_nat (count i A))).
  - now execute.
  - intros v size Hv ->. execute; cbn [count]; rewrite Test; lia.
  - intros size ->. now execute.
Qed.

Lemma is_position_sound i n :
  true_only_if (SourceSets.is_position [Int i; Int (Z.of_nat n)]) (0 <= i < Z.of_nat n)%Z.
Proof. enter. execute. lia. Qed.

Definition precedes (A : nat -> bool) (rank : nat -> Z) u v := (0 <= rank u < rank v)%Z /\ A u = A v.

Lemma precedes_sound n A rank u v : (u < n)%nat -> (v < n)%nat ->
  true_only_if
    (SourceSets.precedes [flags n A; integers n rank; Int (Z.of_nat u); Int (Z.of_nat v)])
    (precedes A rank u v).
Proof. intros Hu Hv. enter. execute. split; [lia|now apply Bool.eqb_prop]. Qed.

Lemma by_rank A rank (P : nat -> Prop) :
  (forall v, (forall u, precedes A rank u v -> P u) -> P v) -> forall v, P v.
Proof.
  intros Step v. remember (Z.to_nat (rank v)) as r eqn:E. revert v E.
  induction r as [r IH] using Wf_nat.lt_wf_ind. intros v ->. apply Step. intros u [Lower _].
  apply (IH (Z.to_nat (rank u))); lia.
Qed.

(** If a sum reaches its bound, then so does each term. *)
Lemma each_term_is_tight n f g :
  all_below n (fun i => f i <= g i) -> sum n g <= sum n f -> all_below n (fun i => g i <= f i).
Proof.
  induction n as [|n IH]; intros Below Reached i Hi; [lia|]. cbn in Reached.
  assert (Earlier := all_below_smaller _ _ Below).
  destruct (Nat.eq_dec i n) as [->|].
  - apply (rearranged (le_add_both Reached (sum_le _ _ _ Earlier))). group.
  - apply IH; [easy| |lia].
    apply (rearranged (le_add_both Reached (Below n ltac:(lia)))). group.
Qed.
End CheckSets.
