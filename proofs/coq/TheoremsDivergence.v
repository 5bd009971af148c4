(** The theorems of divergence. Nothing is assumed of the network or the witness. *)
Require Export Arguments SpecTextbook.
Require Import Textbook.
Require SourceDivergence.

Section AnyOrderedRing.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.

Theorem divergence_is_sound L N n size visits lead_in m limit factor
    n1 size1 flows n2 size2 via n3 tightest n4 amounts :
  true_only_if
    (SourceDivergence.is_divergent [any_net L N;
      Column n (fun k => integers (size k) (visits k)); Int lead_in; numbers m limit; Num factor;
      rows n1 size1 flows; Column n2 (fun k => integers (size2 k) (via k));
      integers n3 tightest; numbers n4 amounts])
    (in_shape L N /\
     diverges N (fun k => path_of (size k) (visits k)) (Z.to_nat lead_in) (n - Z.to_nat lead_in)
       (flows O) limit factor).
Proof. by_shape No W; [enter; now execute using No|apply (is_divergent_sound N W)]. Qed.

Theorem a_step_has_one_result N p x x' y y' :
  all_below (arcs N) (fun a => x a = x' a) -> augments N p x y -> augments N p x' y' ->
  all_below (arcs N) (fun a => y a = y' a).
Proof. apply one_result. Qed.

Theorem golden_stays_below_the_maximum r : zero < r -> r * r = one - r ->
  let bound := one + one + one + r + r in
  (exists flow, (forall a, (a < 9)%nat -> flow O a = zero) /\
                endless_run (textbook r) textbook_script flow bound) /\
  (exists better, feasible (textbook r) better /\ bound < value_of (textbook r) better).
Proof. apply textbook_diverges. Qed.
End AnyOrderedRing.
