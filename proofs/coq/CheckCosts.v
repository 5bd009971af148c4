(** What the functions of flows.py for minimum cost establish. Each proof follows its code. *)
Require Export CheckWalks Prices.
Require Source.

Section CheckCosts.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N) (cost : nat -> num).
Add Ring num_ring : ring_laws.

Lemma total_cost_gives x :
  yields (Source.total_cost [net N; numbers (arcs N) cost; numbers (arcs N) x])
    (fun r => r = Num (cost_of N cost x)).
Proof.
  enter. execute.
  apply (by_updating Source._total Num (fun i total => total = sum i (fun a => cost a * x a))).
  - now execute.
  - intros a total Ha ->. execute; cbn [sum]; rewrite <- ?Test; ring.
  - intros total ->. now execute.
Qed.

Lemma is_level_sound price members :
  true_only_if (Source.is_level [net N; numbers (nodes N) price; flags (nodes N) members])
    (level N price members).
Proof.
  enter. execute.
  (* The first loop only proposes a price, so nothing need be known of it. *)
  apply (by_updating Source._level Num (fun _ _ => True)); [execute|intros; execute|].
  intros p _. execute.
  eapply by_checking; [|intros All; execute; exists p; exact All].
  intros v Hv. execute; congruence.
Qed.

Lemma is_min_cost_shows k m x n price total :
  true_only_if (Source.is_min_cost [net N; numbers k cost; numbers m x; numbers n price; Num total])
    (k = arcs N /\ priced N cost price x total).
Proof.
  enter. execute using (is_feasible_sound N W).
  eapply by_checking; cycle 1.
  - intros All. execute using (is_level_sound, total_cost_gives).
    split; [easy|split; [easy|split; [easy|split; [exact All|easy]]]].
  - intros a Ha. execute; auto.
Qed.

Lemma is_min_cost_priced m x n price total :
  true_only_if
    (Source.is_min_cost [net N; numbers (arcs N) cost; numbers m x; numbers n price; Num total])
    (priced N cost price x total).
Proof. now apply (true_only_if_weaken _ _ _ (is_min_cost_shows _ m x n price total)). Qed.

Lemma is_cheapest_max_flow_shows m x n inside value j k price total :
  true_only_if
    (Source.is_cheapest_max_flow [net N; numbers m x; flags n inside; Num value;
                                  numbers j cost; numbers k price; Num total])
    (j = arcs N /\ tight N x inside value /\ priced N cost price x total).
Proof. enter. now execute using (is_max_flow_tight N W, is_min_cost_shows). Qed.

Lemma is_cost_unbounded_shows k m x size path steps via :
  true_only_if
    (Source.is_cost_unbounded
       [net N; numbers k cost; numbers m x; integers size path; integers steps via])
    (k = arcs N /\ feasible N x /\ (0 < steps)%nat /\ open_walk N path via steps /\
     returning N path steps /\ rate N cost path via steps < zero).
Proof.
  enter. execute using (is_feasible_sound N W, is_open_walk_sound N).
  destruct Shown0 as [Some Walk].
  apply (by_updating Source._rate Num (fun i so_far => so_far = rate N cost path via i)).
  - now execute.
  - intros i so_far Hi ->. destruct (Walk i Hi) as (Low & High & _). unfold arc_at in High.
    execute using (is_open_forward_gives N); unfold rate; cbn [sum].
    all: unfold direction at 3, arc_at; now rewrite Test.
  - intros so_far ->. assert (Ends := walk_has_nodes N W path via steps Walk).
    destruct (Ends O), (Ends steps); try lia.
    execute; do 4 (split; [easy|]); (split; [|easy]);
      unfold returning, node_at, is_source, is_sink in *.
    all: try (left; congruence).
    all: right; now destruct (role N (Z.to_nat (path O))), (role N (Z.to_nat (path steps))).
Qed.
End CheckCosts.
