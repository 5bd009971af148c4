(** The theorems. [Source.f] is the syntax tree of the Python function f, with the meaning that
    Python.v gives it. Nothing is assumed of the network or the witness: columns have any length,
    and arcs may end anywhere. That they are in shape is a part of what True shows. *)
Require Export Arguments Text.
Require Import CheckCosts CheckPieces CheckSpelling Mixing.
Require Source SourceSpelling.

Section AnyOrderedGroup.
Context {G : ordered_group} {M : product G} (L : lengths) (N : network).

(** A network's ends are natural numbers. Columns with a negative one fail the test of shape. *)
Theorem no_end_is_negative tails heads :
  true_only_if (Source.is_well_formed [columns L N tails heads])
    (L = right_lengths N /\ all_below (arcs N) (fun a => 0 <= tails a /\ 0 <= heads a)%Z).
Proof.
  eapply true_only_if_weaken; [apply is_well_formed_shows|]. intros (Lengths & Tails & Heads).
  split; [easy|]. intros a Ha. split; [apply (Tails a Ha)|apply (Heads a Ha)].
Qed.

Theorem max_flow_is_sound m flow n inside value :
  true_only_if (Source.is_max_flow [any_net L N; numbers m flow; flags n inside; Num value])
    (in_shape L N /\ maximum N flow value).
Proof.
  eapply true_only_if_weaken; [apply is_max_flow_in_shape|]. intros [Shape Tight].
  exact (conj Shape (tight_is_maximum N (proj2 Shape) _ _ _ Tight)).
Qed.

Theorem infeasible_is_sound n inside side :
  true_only_if (Source.is_infeasible [any_net L N; flags n inside; Bool side])
    (in_shape L N /\ infeasible N).
Proof.
  eapply true_only_if_weaken; [apply is_infeasible_in_shape|]. intros (Shape & _ & Enclosed & Short).
  exact (conj Shape (shortfall_is_infeasible N (proj2 Shape) _ _ Enclosed Short)).
Qed.

Theorem unbounded_is_sound m flow n path k path_arcs :
  true_only_if
    (Source.is_unbounded [any_net L N; numbers m flow; integers n path; integers k path_arcs])
    (in_shape L N /\ unbounded N).
Proof.
  eapply true_only_if_weaken; [apply is_unbounded_in_shape|]. intros (Shape & Feasible & Endless).
  exact (conj Shape (endless_is_unbounded N (proj2 Shape) _ _ _ _ Feasible Endless)).
Qed.

Theorem spelling_is_sound size text mark top bottom :
  true_only_if (SourceSpelling.spells [integers size text; Int mark; Int top; Int bottom])
    (spells_ratio text size top bottom).
Proof. apply spells_sound. Qed.
End AnyOrderedGroup.

Section AnyOrderedRing.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (L : lengths) (N : network).

Theorem min_cost_is_sound k cost m flow n price total :
  true_only_if
    (Source.is_min_cost [any_net L N; numbers k cost; numbers m flow; numbers n price; Num total])
    (in_shape L N /\ k = arcs N /\ cheapest N cost flow total).
Proof.
  by_shape No W; [enter; now execute using (is_feasible_refuses L N)|].
  eapply true_only_if_weaken; [apply (is_min_cost_shows N W)|].
  now intros [Costs Cheapest%(priced_is_cheapest N W)].
Qed.

Theorem cheapest_max_flow_is_sound m flow n inside value j cost k price total :
  true_only_if
    (Source.is_cheapest_max_flow [any_net L N; numbers m flow; flags n inside; Num value;
                                  numbers j cost; numbers k price; Num total])
    (in_shape L N /\ j = arcs N /\ cheapest_maximum N cost flow value total).
Proof.
  by_shape No W; [enter; now execute using (is_max_flow_refuses L N)|].
  eapply true_only_if_weaken; [apply (is_cheapest_max_flow_shows N W)|].
  intros (Costs & Maximum%(tight_is_maximum N W) & Cheapest%(priced_is_cheapest N W)).
  split; [easy|]. now apply cheapest_of_maximum.
Qed.

(** If [is_max_flow] accepts the flow too, then its rivals are the maximum flows. *)
Theorem cost_unbounded_is_sound j cost m flow n path k path_arcs :
  true_only_if
    (Source.is_cost_unbounded
       [any_net L N; numbers j cost; numbers m flow; integers n path; integers k path_arcs])
    (in_shape L N /\ j = arcs N /\ ever_cheaper N cost flow).
Proof.
  by_shape No W; [enter; now execute using (is_feasible_refuses L N)|].
  eapply true_only_if_weaken; [apply (is_cost_unbounded_shows N W)|].
  intros (? & ? & ? & ? & ? & ?). split; [easy|].
  now apply (negative_walk_is_ever_cheaper N W cost path path_arcs flow k).
Qed.
End AnyOrderedRing.

Section AlongAParameter.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (J K : lengths) (L : linear_network) (start finish : num).
Notation first := (network_at L start).
Notation last := (network_at L finish).
Notation between t := (network_at L (mix t start finish)).

Theorem optimal_piece_is_sound k sizes flows n inside j values :
  true_only_if
    (Source.is_optimal_piece
       [any_net J first; any_net K last; rows k sizes flows; flags n inside; numbers j values])
    (in_shape J first /\ in_shape K last /\ forall t, zero <= t -> t <= one ->
       exists flow, maximum (between t) flow (mix t (values 0) (values 1))).
Proof.
  eapply true_only_if_weaken; [apply is_optimal_piece_tight|].
  intros (Shape & ? & First & Last). do 2 (split; [easy|]).
  assert (W : well_formed (base L)) by exact (proj2 Shape).
  intros t Low High. exists (mixed t (flows 0) (flows 1)).
  apply (tight_is_maximum (between t) W _ inside). now apply mixed_tight.
Qed.

Theorem infeasible_piece_is_sound n inside side :
  true_only_if
    (Source.is_infeasible_piece [any_net J first; any_net K last; flags n inside; Bool side])
    (in_shape J first /\ in_shape K last /\
     forall t, zero <= t -> t < one -> infeasible (between t)).
Proof.
  eapply true_only_if_weaken; [apply is_infeasible_piece_short|].
  intros (Shape & ? & Enclosed & First & Last). do 2 (split; [easy|]).
  assert (W : well_formed (base L)) by exact (proj2 Shape). intros t Low High.
  apply (shortfall_is_infeasible (between t) W inside side).
  - unfold enclosed in *. exact Enclosed.
  - rewrite shortfall_between. now apply mix_positive.
Qed.

Theorem unbounded_piece_is_sound k sizes flows n path j path_arcs :
  true_only_if
    (Source.is_unbounded_piece
       [any_net J first; any_net K last; rows k sizes flows; integers n path; integers j path_arcs])
    (in_shape J first /\ in_shape K last /\
     forall t, zero <= t -> t <= one -> unbounded (between t)).
Proof.
  eapply true_only_if_weaken; [apply is_unbounded_piece_endless|].
  intros (Shape & ? & First & Last & Endless). do 2 (split; [easy|]).
  assert (W : well_formed (base L)) by exact (proj2 Shape). intros t Low High.
  apply (endless_is_unbounded (between t) W path path_arcs
           (mixed t (flows 0) (flows 1)) j); [|exact Endless].
  now apply mixed_feasible.
Qed.
End AlongAParameter.
