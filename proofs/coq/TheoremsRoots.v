(** TRUSTED statements about roots.py, for any ordered ring in which 0 < 1 and that has the roots
    in question. The real numbers are one. *)
Require Export SpecRoots.
Require Import CheckRoots.
Require SourceRoots.

Section TheoremsRoots.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M} (Nontrivial : zero < one).

Section Sums.
Context (n : nat) (coefficient degree radicand low high : nat -> Z) (root : nat -> num)
  (Roots : all_below n (fun i => is_root (degree i) (radicand i) (root i))).
Let proposal i := enclosed_root (degree i) (radicand i) (low i) (high i).

(** Whatever is proposed, the answer is the true sign, or claims nothing. *)
Theorem sign_is_sound m unit : exists answer,
  SourceRoots.sign [integers n coefficient; Column m proposal; Int unit] = Some (Int answer) /\
  tells_sign answer (combination n coefficient root).
Proof. now apply returned, sign_gives. Qed.

(** If each proposal has passed, the two bounds enclose the sum. *)
Theorem bound_is_sound unit is_upper :
  all_below n (fun i => SourceRoots.encloses [proposal i; Int unit] = Some (Bool true)) ->
  exists z,
    SourceRoots.bound [integers n coefficient; Column n proposal; Bool is_upper] = Some (Int z) /\
    let x := integer unit * combination n coefficient root in
    if is_upper then x <= integer z else integer z <= x.
Proof.
  intros Passed.
  destruct (returned _ _ (bound_gives Nontrivial coefficient degree radicand low high n is_upper))
    as (z & Result & Bound).
  exists z. split; [exact Result|]. apply Bound. intros i Hi. specialize (Passed i Hi).
  destruct (encloses_sound Nontrivial (degree i) (radicand i) (low i) (high i) unit)
    as [No|[_ Yes]].
  - unfold proposal in Passed. congruence.
  - now apply Yes, Roots.
Qed.
End Sums.

(** True means that x y = top/bottom z. With y = 1 this covers such a rewriting as √8 = 2 √2. *)
Theorem product_is_sound j a p k b q top bottom l c s x y z :
  is_root j a x -> is_root k b y -> is_root l c z ->
  true_only_if
    (SourceRoots.is_product
       [raised_root j a p; raised_root k b q; Int top; Int bottom; raised_root l c s])
    (zero < integer bottom /\ integer bottom * (x * y) = integer top * z).
Proof. now apply is_product_sound. Qed.
End TheoremsRoots.
