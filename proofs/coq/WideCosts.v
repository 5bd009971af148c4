(** Why prices, a set of nodes and a ray prove their claims in the wider model of costs. *)
Require Export SpecWideCosts Prices.

Section WideCosts.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N) (S : ranges) (cost reverse : nat -> num).
Add Ring num_ring : ring_laws.

Lemma negative_or_not a : (ltb a zero = true /\ a < zero) \/ (ltb a zero = false /\ zero <= a).
Proof.
  destruct (ltb a zero) eqn:Test; [left|right]; (split; [easy|]).
  - intros L%ltb_false. congruence.
  - now apply ltb_false.
Qed.

(** What is paid is the greater of two linear functions. *)
Lemma paid_forward c r a : zero <= a -> paid c r a = c * a.
Proof. intros H%ltb_false. unfold paid. now rewrite H. Qed.

Lemma paid_backward c r a : a <= zero -> paid c r a = (zero - r) * a.
Proof.
  intros H. unfold paid. destruct (negative_or_not a) as [[-> _]|[-> L]]; [ring|].
  rewrite (le_antisym _ _ H L). ring.
Qed.

Lemma paid_above c r a : zero - r <= c -> c * a <= paid c r a /\ (zero - r) * a <= paid c r a.
Proof.
  intros Convex. destruct (le_total zero a) as [H|H].
  - rewrite paid_forward by easy. split; [apply le_refl|].
    apply (rearranged (mul_gaps Convex H)). ring.
  - rewrite paid_backward by easy. split; [|apply le_refl].
    apply (rearranged (mul_gaps Convex H)). ring.
Qed.

Definition convex := all_below (arcs N) (fun a => zero - reverse a <= cost a).

(** * Cheapest *)

(** A slope of what is paid, at an amount. *)
Definition slope_at c r a s := (s = c /\ zero <= a) \/ (s = zero - r /\ a <= zero).

Lemma above_tangent c r a b s : zero - r <= c -> slope_at c r a s ->
  paid c r a + s * (b - a) <= paid c r b.
Proof.
  intros Convex [[-> H]|[-> H]]; destruct (paid_above c r b Convex) as [First Second].
  - rewrite (paid_forward c r a H). apply (rearranged First). ring.
  - rewrite (paid_backward c r a H). apply (rearranged Second). ring.
Qed.

Definition rise (price : nat -> num) a := price (head N a) - price (tail N a).
Definition arcs_content price x := all_below (arcs N) (fun a =>
  ((has_upper N a = true /\ x a = upper N a) \/
   exists s, slope_at (cost a) (reverse a) (x a) s /\ rise price a <= s) /\
  ((has_lower N a = true /\ x a = lower N a) \/
   exists s, slope_at (cost a) (reverse a) (x a) s /\ s <= rise price a)).
Definition nodes_content (price : nat -> num) q (out : nat -> num) := all_below (nodes N) (fun v =>
  (role N v = Sink -> price v = q) /\
  (role N v = Inner ->
    (price v <= q \/ (has_most S v = true /\ out v = most S v)) /\
    (q <= price v \/ (has_least S v = true /\ out v = least S v)))).

Lemma arcs_are_least price x y : convex -> arcs_content price x -> within_bounds N y ->
  paid_for N cost reverse x + takings N price x <= paid_for N cost reverse y + takings N price y.
Proof.
  intros Convex Content Within. unfold takings, paid_for.
  rewrite !(by_parts N W (fun v amount => price v * amount)) by (intros; ring).
  rewrite <- !sum_add. apply sum_le. intros a Ha.
  destruct (Within a Ha) as [Lower Upper], (Content a Ha) as [Rising Falling].
  destruct (le_total (x a) (y a)) as [Change|Change].
  - destruct Rising as [[Bound Full]|(s & Slope & Sign)].
    + rewrite (le_antisym _ _ Change); [apply le_refl|]. rewrite Full; auto.
    + assert (Tangent := above_tangent _ _ _ (y a) _ (Convex a Ha) Slope).
      apply (rearranged (le_add_both Tangent (mul_gaps Sign Change))). unfold rise; ring.
  - destruct Falling as [[Bound Empty]|(s & Slope & Sign)].
    + rewrite (le_antisym _ _ Change); [apply le_refl|]. rewrite Empty; auto.
    + assert (Tangent := above_tangent _ _ _ (y a) _ (Convex a Ha) Slope).
      apply (rearranged (le_add_both Tangent (mul_gaps Sign Change))). unfold rise; ring.
Qed.

Lemma takings_are_most price q x y :
  level N price (is_source N) -> nodes_content price q (outflow N x) -> in_ranges N S y ->
  value_of N y = value_of N x -> takings N price y <= takings N price x.
Proof.
  intros [p Sources] Content Ranges Value.
  set (inner z v := match role N v with Inner => (price v - q) * outflow N z v | _ => zero end).
  assert (Takings : forall z, takings N price z =
    (p - q) * value_of N z + q * sum (nodes N) (outflow N z) + sum (nodes N) (inner z)).
  { intros z. unfold takings, value_of. rewrite <- !sum_scaled, <- !sum_add.
    apply sum_equal. intros v Hv. specialize (Sources v Hv). destruct (Content v Hv) as [Sinks _].
    unfold inner, is_source in *. destruct (role N v); cbn; rewrite ?Sources, ?Sinks by easy; ring. }
  enough (Less : sum (nodes N) (inner y) <= sum (nodes N) (inner x)).
  { apply (rearranged Less). rewrite !Takings, !(outflows_cancel N W), Value. ring. }
  apply sum_le. intros v Hv. destruct (Content v Hv) as [_ Here]. specialize (Ranges v Hv).
  unfold inner. cbn in Ranges. destruct (role N v); try apply le_refl.
  destruct (Here eq_refl) as [Rising Falling], (Ranges eq_refl) as [Least Most].
  destruct (le_total (outflow N x v) (outflow N y v)) as [Change|Change].
  - destruct Rising as [Sign|[Bound Full]]; [apply (rearranged (mul_gaps Sign Change)); ring|].
    rewrite (le_antisym _ _ Change); [apply le_refl|]. rewrite Full; auto.
  - destruct Falling as [Sign|[Bound Empty]]; [apply (rearranged (mul_gaps Sign Change)); ring|].
    rewrite (le_antisym _ _ Change); [apply le_refl|]. rewrite Empty; auto.
Qed.

Theorem content_is_cheapest price q x :
  allowed N S x -> convex -> arcs_content price x -> level N price (is_source N) ->
  nodes_content price q (outflow N x) ->
  cheapest_allowed N S cost reverse x (paid_for N cost reverse x).
Proof.
  intros Allowed Convex Arcs Sources Nodes. split; [easy|split; [easy|]].
  intros y [[Within Ranges] Value].
  apply (rearranged (le_add_both (arcs_are_least price x y Convex Arcs Within)
                                 (takings_are_most price q x y Sources Nodes Ranges Value))). ring.
Qed.

(** * Infeasible *)

Definition at_easiest (inside : nat -> bool) (side : bool) := all_below (nodes N) (fun v =>
  inside v = true -> if side then has_least S v = true /\ supply N v = least S v
                     else has_most S v = true /\ supply N v = most S v).

(** An allowed flow is feasible for the supplies that it meets, and those fall shorter still. *)
Theorem shortfall_allows_none inside side :
  enclosed N inside side -> zero < shortfall N inside side -> at_easiest inside side ->
  none_allowed N S.
Proof.
  intros Enclosed Short Easiest x [Within Ranges].
  set (Met := {| nodes := nodes N; role := role N; supply := outflow N x; arcs := arcs N;
    tail := tail N; head := head N; has_lower := has_lower N; lower := lower N;
    has_upper := has_upper N; upper := upper N |}).
  apply (shortfall_is_infeasible Met W inside side Enclosed) with (x := x); [|now split].
  intros Enough. apply Short. refine (le_trans _ _ _ _ Enough). apply le_add.
  unfold supply_of. rewrite <- !sum_signed. apply sum_le. intros v Hv.
  specialize (Easiest v Hv). assert (Role := proj1 Enclosed v Hv). cbn in *.
  destruct (inside v); [|apply le_refl]. destruct (Ranges v Hv (Role eq_refl)) as [Least Most].
  destruct side, (Easiest eq_refl) as [Bound ->]; cbn; [auto|].
  apply (rearranged (Most Bound)). ring.
Qed.

(** * Unbounded *)

Definition unlimited (ray : nat -> num) :=
  all_below (arcs N) (fun a =>
    (has_lower N a = true -> zero <= ray a) /\ (has_upper N a = true -> ray a <= zero)) /\
  all_below (nodes N) (fun v => role N v = Inner ->
    (has_least S v = true -> zero <= outflow N ray v) /\
    (has_most S v = true -> outflow N ray v <= zero)) /\
  value_of N ray = zero.

Lemma outflow_along x t ray v :
  outflow N (fun a => x a + t * ray a) v = outflow N x v + t * outflow N ray v.
Proof.
  unfold outflow. rewrite <- sum_scaled, <- sum_add. apply sum_equal. intros a _.
  destruct (tail N a =? v), (head N a =? v); cbn; ring.
Qed.

Lemma stays_above {b a t d} : b <= a -> zero <= t -> zero <= d -> b <= a + t * d.
Proof. intros H T D. apply (rearranged (le_add_both H (mul_gaps T D))). ring. Qed.

Lemma stays_below {b a t d} : a <= b -> zero <= t -> d <= zero -> a + t * d <= b.
Proof. intros H T D. apply (rearranged (le_add_both H (mul_gaps T D))). ring. Qed.

Lemma paid_along c r a t d : zero - r <= c -> zero <= t ->
  paid c r (a + t * d) <= paid c r a + t * paid c r d.
Proof.
  intros Convex T.
  destruct (paid_above c r a Convex) as [A1 A2], (paid_above c r d Convex) as [D1 D2].
  destruct (le_total zero (a + t * d)) as [H|H].
  - rewrite (paid_forward _ _ _ H). apply (rearranged (le_add_both A1 (mul_gaps T D1))). ring.
  - rewrite (paid_backward _ _ _ H). apply (rearranged (le_add_both A2 (mul_gaps T D2))). ring.
Qed.

Theorem ray_is_ever_cheaper x ray :
  allowed N S x -> convex -> unlimited ray -> paid_for N cost reverse ray < zero ->
  ever_cheaper_allowed N S cost reverse x.
Proof.
  intros [Within Ranges] Convex (Arcs & Nodes & Value) Negative. split; [easy|].
  exists (paid_for N cost reverse ray). split; [easy|]. intros t T.
  exists (fun a => x a + t * ray a). split; [split; [split|]|].
  - intros a Ha. destruct (Within a Ha), (Arcs a Ha). split; auto using stays_above, stays_below.
  - intros v Hv Role. rewrite outflow_along. destruct (Ranges v Hv Role), (Nodes v Hv Role).
    split; auto using stays_above, stays_below.
  - transitivity (value_of N x + t * value_of N ray); [|rewrite Value; ring].
    unfold value_of. rewrite <- sum_scaled, <- sum_add. apply sum_equal. intros v _.
    rewrite outflow_along. destruct (is_source N v); cbn; ring.
  - unfold paid_for. rewrite <- sum_scaled, <- sum_add. apply sum_le. intros a Ha.
    now apply paid_along; [apply Convex|].
Qed.
End WideCosts.
