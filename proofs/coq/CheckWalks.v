(** What the functions of flows.py for an unbounded network establish. *)
Require Export CheckFlows.
Require Source.

Section CheckWalks.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).

Lemma is_open_forward_gives a start finish : (0 <= a)%Z -> (Z.to_nat a < arcs N)%nat ->
  yields (Source.is_open_forward [net N; Int a; Int start; Int finish])
    (fun r => r = Bool (forward N (Z.to_nat a) start finish)).
Proof. intros Low High. enter. execute; f_equal; unfold forward; lia. Qed.

Lemma is_open_walk_sound size path steps via :
  true_only_if (Source.is_open_walk [net N; integers size path; integers steps via])
    (size = S steps /\ (0 < steps)%nat /\ open_walk N path via steps).
Proof.
  enter. execute. assert (size = S steps) by lia. subst size.
  eapply by_checking; [|intros All; execute; split; [easy|split; [lia|exact All]]].
  intros i Hi. execute using is_open_forward_gives.
  all: unfold open_step, arc_at; destruct forward eqn:Forward; unfold forward in Forward; lia.
Qed.

Lemma is_unbounded_endless m x size path steps via :
  true_only_if (Source.is_unbounded [net N; numbers m x; integers size path; integers steps via])
    (feasible N x /\ endless N path via steps).
Proof.
  enter. execute using (is_feasible_sound N W, is_open_walk_sound).
  all: assert (Ends := walk_has_nodes N W path via steps ltac:(easy)).
  all: destruct (Ends O), (Ends steps); try lia.
  unfold endless, node_at, is_source, is_sink in *.
  destruct (role N (Z.to_nat (path O))), (role N (Z.to_nat (path steps))); easy.
Qed.
End CheckWalks.

Lemma is_unbounded_in_shape {G : ordered_group} {M : product G} L N m x size path steps via :
  true_only_if
    (Source.is_unbounded [any_net L N; numbers m x; integers size path; integers steps via])
    (in_shape L N /\ feasible N x /\ endless N path via steps).
Proof.
  by_shape No W; [enter; now execute using (is_feasible_refuses L N)|].
  apply (is_unbounded_endless N W).
Qed.
