(** The theorems. [Source.f] is the syntax tree of the Python function f, with the meaning that
    Python.v gives it. The network is well formed; the witness is any at all, of any length. *)
Require Export Arguments Text.
Require Import CheckCosts CheckPieces CheckSpelling Mixing.
Require Source SourceSpelling.

Section AnyOrderedGroup.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).

Theorem max_flow_is_sound m flow n inside value :
  true_only_if (Source.is_max_flow [net N; numbers m flow; flags n inside; Num value])
    (maximum N flow value).
Proof.
  eapply true_only_if_weaken; [apply (is_max_flow_tight N W)|apply (tight_is_maximum N W)].
Qed.

Theorem infeasible_is_sound n inside side :
  true_only_if (Source.is_infeasible [net N; flags n inside; Bool side]) (infeasible N).
Proof.
  eapply true_only_if_weaken; [apply (is_infeasible_short N W)|].
  intros (_ & Enclosed & Short). exact (shortfall_is_infeasible N W _ _ Enclosed Short).
Qed.

Theorem unbounded_is_sound m flow n path k path_arcs :
  true_only_if (Source.is_unbounded [net N; numbers m flow; integers n path; integers k path_arcs])
    (unbounded N).
Proof.
  eapply true_only_if_weaken; [apply (is_unbounded_endless N W)|].
  intros [Feasible Endless]. exact (endless_is_unbounded N W _ _ _ _ Feasible Endless).
Qed.

Theorem spelling_is_sound size text mark top bottom :
  true_only_if (SourceSpelling.spells [integers size text; Int mark; Int top; Int bottom])
    (spells_ratio text size top bottom).
Proof. apply spells_sound. Qed.
End AnyOrderedGroup.

Section AnyOrderedRing.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N).

Theorem min_cost_is_sound cost m flow n price total :
  true_only_if
    (Source.is_min_cost [net N; numbers (arcs N) cost; numbers m flow; numbers n price; Num total])
    (cheapest N cost flow total).
Proof.
  eapply true_only_if_weaken; [apply (is_min_cost_priced N W)|apply (priced_is_cheapest N W)].
Qed.

Theorem cheapest_max_flow_is_sound m flow n inside value cost k price total :
  true_only_if
    (Source.is_cheapest_max_flow [net N; numbers m flow; flags n inside; Num value;
                                  numbers (arcs N) cost; numbers k price; Num total])
    (cheapest_maximum N cost flow value total).
Proof.
  eapply true_only_if_weaken; [apply (is_cheapest_max_flow_shows N W)|].
  intros [Maximum%(tight_is_maximum N W) Cheapest%(priced_is_cheapest N W)].
  now apply cheapest_of_maximum.
Qed.

(** If [is_max_flow] accepts the flow too, then its rivals are the maximum flows. *)
Theorem cost_unbounded_is_sound cost m flow n path k path_arcs :
  true_only_if
    (Source.is_cost_unbounded
       [net N; numbers (arcs N) cost; numbers m flow; integers n path; integers k path_arcs])
    (ever_cheaper N cost flow).
Proof.
  eapply true_only_if_weaken; [apply (is_cost_unbounded_shows N W)|].
  intros (? & ? & ? & ? & ?).
  now apply (negative_walk_is_ever_cheaper N W cost path path_arcs flow k).
Qed.
End AnyOrderedRing.

Section AlongAParameter.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (L : linear_network) (W : well_formed (base L)) (start finish : num).
Notation first := (network_at L start).
Notation last := (network_at L finish).
Notation between t := (network_at L (mix t start finish)).

Theorem optimal_piece_is_sound m x k y n inside values :
  true_only_if
    (Source.is_optimal_piece
       [net first; net last; both (numbers m x) (numbers k y); flags n inside; numbers 2 values])
    (forall t, zero <= t -> t <= one ->
       exists flow, maximum (between t) flow (mix t (values 0) (values 1))).
Proof.
  eapply true_only_if_weaken; [apply (is_optimal_piece_tight first last W W)|].
  intros [First Last] t Low High. exists (mixed t x y).
  apply (tight_is_maximum (between t) W _ inside). now apply mixed_tight.
Qed.

Theorem infeasible_piece_is_sound n inside side :
  true_only_if (Source.is_infeasible_piece [net first; net last; flags n inside; Bool side])
    (forall t, zero <= t -> t < one -> infeasible (between t)).
Proof.
  eapply true_only_if_weaken; [now apply (is_infeasible_piece_short first last W W)|].
  intros (Enclosed & First & Last) t Low High.
  apply (shortfall_is_infeasible (between t) W inside side).
  - unfold enclosed in *. exact Enclosed.
  - rewrite shortfall_between. now apply mix_positive.
Qed.

Theorem unbounded_piece_is_sound m x k y n path j path_arcs :
  true_only_if
    (Source.is_unbounded_piece
       [net first; net last; both (numbers m x) (numbers k y);
        integers n path; integers j path_arcs])
    (forall t, zero <= t -> t <= one -> unbounded (between t)).
Proof.
  eapply true_only_if_weaken; [apply (is_unbounded_piece_endless first last W W)|].
  intros (First & Last & Endless) t Low High.
  apply (endless_is_unbounded (between t) W path path_arcs (mixed t x y) j); [|exact Endless].
  now apply mixed_feasible.
Qed.
End AlongAParameter.
