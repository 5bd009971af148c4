(** What [is_well_formed] establishes, and how a theorem comes to assume nothing of the network. *)
Require Export Execution.
Require Source.

Section CheckShape.
Context {G : ordered_group} {M : product G}.

Definition in_range size (positions : nat -> Z) limit :=
  all_below size (fun i => 0 <= positions i < Z.of_nat limit)%Z.

Lemma are_below_sound size positions limit :
  true_only_if (Source.are_below [integers size positions; Int (Z.of_nat limit)])
    (in_range size positions limit).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros i Hi. execute. lia.
Qed.

Lemma is_well_formed_shows L N tails heads :
  true_only_if (Source.is_well_formed [columns L N tails heads])
    (L = right_lengths N /\ in_range (arcs N) tails (nodes N) /\ in_range (arcs N) heads (nodes N)).
Proof.
  destruct L. enter. execute using are_below_sound.
  cbn in *. subst. easy.
Qed.

Lemma is_well_formed_sound L N : true_only_if (Source.is_well_formed [any_net L N]) (in_shape L N).
Proof.
  eapply true_only_if_weaken; [apply is_well_formed_shows|]. intros (Lengths & Tails & Heads).
  split; [easy|]. intros a Ha. specialize (Tails a Ha). specialize (Heads a Ha). cbn in *. lia.
Qed.

(** To step over the test where the network is known to be in shape. *)
Lemma is_well_formed_returns N : true_only_if (Source.is_well_formed [net N]) True.
Proof. now apply (true_only_if_weaken _ _ _ (is_well_formed_sound (right_lengths N) N)). Qed.

Definition misshapen L N := true_only_if (Source.is_well_formed [any_net L N]) False.

(** A function that refuses what the test refuses need be proved only for a network in shape. *)
Lemma in_any_shape L N (f : value -> option value) (claim : Prop) :
  (misshapen L N -> true_only_if (f (any_net L N)) False) ->
  (well_formed N -> true_only_if (f (net N)) claim) ->
  true_only_if (f (any_net L N)) (in_shape L N /\ claim).
Proof.
  intros Refuses Sound. destruct (is_well_formed_sound L N) as [No|(_ & -> & W)].
  - apply (true_only_if_weaken _ False); [apply Refuses; now left|easy].
  - now apply (true_only_if_weaken _ _ _ (Sound W)).
Qed.
End CheckShape.

(** For a goal [true_only_if (f [any_net L N; ...]) (in_shape L N /\ ...)]. It leaves two: that f
    refuses given [No], which [execute using No] can use, and the claim for [net N] given [W]. *)
Ltac by_shape No W :=
  lazymatch goal with |- true_only_if (?f (any_net ?L ?N :: ?rest)) _ =>
    apply (in_any_shape L N (fun given => f (given :: rest)));
    [intros No; unfold misshapen in No|intros W]
  end.
