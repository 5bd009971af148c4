(** What the functions of global_cut.py establish. *)
Require Export CheckShape GlobalCuts.
Require Import SourceGlobalCut.

Section CheckGlobalCut.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).

Lemma has_two_sides_splits side :
  true_only_if (SourceCutTree.has_two_sides [flags (nodes N) side]) (splits N side).
Proof.
  enter. execute.
  apply (by_checking (fun _ => True)); [|intros _; execute].
  intros v Hv. execute. exists v, O. apply eqb_false_iff in Test. repeat split; easy || lia.
Qed.

Lemma has_capacity_severs side value :
  true_only_if (SourceCutTree.has_capacity [net N; flags (nodes N) side; Num value])
    (avoids_infinite N side /\ severed_capacity N side = value).
Proof.
  enter. execute.
  apply (by_updating SourceCutTree._total Num (fun i total =>
    all_below i (fun a => severs N side a = true -> has_upper N a = true) /\
    total = sum i (fun a => when (severs N side a) (upper N a)))).
  - execute. split; [intros a Ha; lia|easy].
  - intros a total Ha [Finite ->].
    assert (Severs : severs N side a = negb (Bool.eqb (side (tail N a)) (side (head N a)))).
    { unfold severs. now destruct (side (tail N a)), (side (head N a)). }
    execute; rewrite Test in Severs; (split; [|cbn [sum]; rewrite Severs; cbn; group]).
    all: intros b Hb; destruct (Nat.eq_dec b a) as [->|]; [now rewrite Severs|apply Finite; lia].
  - intros total [Finite ->]. now execute.
Qed.

Lemma can_carry_sound a x :
  true_only_if (can_carry [Bool (has_upper N a); Num (upper N a); Num x; Num zero]) (carries N a x).
Proof. enter. unfold carries. execute; easy || congruence. Qed.

Lemma is_overdrawn_gives excess goal :
  yields (is_overdrawn [Num excess; Num goal; Num zero])
    (fun r => exists b, r = Bool b /\ (b = false -> zero < goal -> zero <= excess)).
Proof. enter. execute; eexists; (split; [reflexivity|]); [now intros ?%ltb_false|easy]. Qed.

Lemma goal_after_gives excess goal :
  yields (goal_after [Num excess; Num goal; Num zero])
    (fun r => r = Num (next_goal excess goal)).
Proof.
  enter. unfold next_goal. execute; destruct (ltb zero goal) eqn:A, (ltb excess goal) eqn:B.
  all: try easy; learn A; learn B; easy.
Qed.

Lemma as_natural size positions limit : in_range size positions limit ->
  all_below size (fun i => exists a, positions i = Z.of_nat a /\ (a < limit)%nat).
Proof. intros Range i Hi%Range. exists (Z.to_nat (positions i)). lia. Qed.

Lemma reaches_all_sound value root size steps amounts :
  (root < nodes N)%nat -> in_range size steps (arcs N) ->
  all_below (arcs N) (fun a => carries N a zero) ->
  true_only_if
    (reaches_all [net N; Num value; Int (Z.of_nat root); integers size steps; numbers size amounts])
    (forall other, finite_cut N other -> value <= severed_capacity N other).
Proof.
  intros Root Steps Fits. enter. execute; rewrite ?Nat2Z.id; try easy.
  match goal with |- iterates ?s _ _ _ _ _ =>
    apply (by_invariant (fun _ t => exists flow excess goal,
      t = assign (assign (assign s _flow (Fresh (arcs N) flow))
        _excess (Fresh (nodes N) excess)) _goal (Fresh (nodes N) goal) /\
      invariant N value root flow excess goal))
  end.
  - do 3 eexists. split; [reflexivity|]. now apply invariant_at_first.
  - intros i t Hi (flow & excess & goal & -> & Invariant).
    destruct (as_natural _ _ _ Steps i Hi) as (a & Arc & Ha).
    repeat lazymatch goal with |- context [steps i] => rewrite Arc | _ => step end.
    execute using (can_carry_sound, is_overdrawn_gives, goal_after_gives).
    do 3 eexists. split; [reflexivity|].
    pose proof (invariant_pushed N W value root flow excess goal a (amounts i)) as Pushed.
    refine (invariant_marked N value root _ _ _ (head N a)
      (invariant_marked N value root _ _ _ (tail N a) (Pushed Invariant Ha _ _ _))); auto.
  - intros t (flow & excess & goal & -> & Invariant). execute.
    apply (by_checking (fun v => goal v <= zero)); [intros v Hv; now execute|].
    intros Reached. execute. intros other. now apply (all_reached N value root flow excess goal).
Qed.

Lemma is_global_cut_sound n side value root k steps l amounts :
  true_only_if
    (is_global_cut [net N; flags n side; Num value; Int root; integers k steps; numbers l amounts])
    (global_minimum_cut N side value).
Proof.
  enter. execute using (is_well_formed_returns, are_below_sound).
  apply (by_checking (fun a => carries N a zero)).
  { intros a Ha. now execute using can_carry_sound. }
  intros Fits. rewrite <- (Z2Nat.id root) by easy.
  execute using (has_two_sides_splits, has_capacity_severs, reaches_all_sound).
  unfold global_minimum_cut, finite_cut, avoids_infinite in *. tauto.
Qed.

Lemma is_inseparable_sound n side j order k places l links :
  true_only_if
    (is_inseparable [net N; flags n side; integers j order; integers k places; integers l links])
    (inseparable N side).
Proof.
  enter. execute using (is_well_formed_returns, are_below_sound).
  match goal with P : in_range _ places _, L : in_range _ links _ |- _ =>
    rename P into Places, L into Links end.
  apply (by_checking (fun v => order (Z.to_nat (places v)) = Z.of_nat v)).
  { intros v Hv. specialize (Places v Hv). cbn beta in Places. now execute. }
  intros Ordered. execute.
  apply (by_checking (fun i => links_back N places i (Z.to_nat (links i)))).
  { intros i Hi. specialize (Links i Hi). cbn beta in Links.
    unfold links_back. execute; repeat split; easy || lia. }
  intros Linked. execute using has_two_sides_splits. split; [easy|].
  apply (joined_by_tree N W order places).
  - intros v Hv. split; [now apply Places|now apply Ordered].
  - intros i Hi. eexists. apply Linked. lia.
Qed.
End CheckGlobalCut.
